import { sql, type SQL } from 'drizzle-orm'
import { TRASHABLE_TABLES } from '#server/features/records/history/move-to-trash'

/**
 * Which trash entries need which others, as rows of `entry_id`, `needed_id` and `belongs`.
 * `belongs` tells a record that is part of the needed one, like a document, from one that only names it.
 */
export function trashNeeds(): SQL {
  const trashed = TRASHABLE_TABLES.map(
    (table) => sql`select id, trash_id from ${table} where trash_id is not null`,
  )
  return sql`(
    select distinct need.trash_id as entry_id, needed.trash_id as needed_id, belongs
    from (
      select trash_id, unnest(array[category_id, site_id, location_id]), false from items
      union all select trash_id, unnest(array[site_id, parent_id]), true from locations
      union all select trash_id, supplier_id, false from item_suppliers join items on items.id = item_id
      union all select trash_id, item_id, false from links
      union all select trash_id, unnest(array[machine_id, parent_link_id]), true from links
      union all select trash_id, machine_id, true from fields
      union all select trash_id, unnest(array[expected_category_id, default_item_id]), false
        from slots join categories on categories.id = category_id where not removed
      union all select trash_id, coalesce(machine_id, site_id), true from tasks
      union all select trash_id, shelf.site_id, false from stock_levels shelf join items on items.id = item_id where quantity > 0
      union all select trash_id, owner_id, true from comments
      union all select trash_id, unnest(array[owner_id, comment_id]), true from documents
    ) need (trash_id, id, belongs)
    join (${sql.join(trashed, sql` union all `)}) needed using (id)
    where need.trash_id is not null and need.trash_id <> needed.trash_id
  )`
}
