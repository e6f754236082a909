import { sql } from 'drizzle-orm'
import { boolean, pgView, text, uuid } from 'drizzle-orm/pg-core'
import { ITEM_KINDS } from '../../../../shared/kinds'

/** Items and filled links as one list, for the queries that treat their values alike. */
export const valueHolders = pgView('value_holders', {
  id: uuid().notNull(),
  itemId: uuid().notNull(),
  linkId: uuid(),
  kind: text({ enum: ITEM_KINDS }).notNull(),
  name: text().notNull(),
  categoryId: uuid(),
  machineId: uuid(),
  machineName: text(),
  siteId: uuid(),
  live: boolean().notNull(),
}).as(sql`
  select id, id as item_id, null::uuid as link_id, kind, name, category_id,
    null::uuid as machine_id, null::text as machine_name, site_id, trash_id is null as live
  from items
  union all
  select links.id, items.id, links.id, items.kind, coalesce(links.name_override, items.name), items.category_id,
    machines.id, machines.name, machines.site_id, links.trash_id is null
  from links
  join items on items.id = links.item_id
  join items machines on machines.id = links.machine_id
`)
