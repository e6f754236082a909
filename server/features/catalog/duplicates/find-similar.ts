import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { CatalogKind } from '#shared/kinds'
import type { LinkedRecord } from '#shared/schemas/fields'
import type { SimilarQuery } from '#shared/schemas/twins'
import { recordset } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { aliases, items, itemSuppliers, suppliers } from '#server/platform/database/tables'

// Two items are alike if their references are, or if their names are and either one of them has no reference or the name
// holds a part number. The SQL functions `reference_key` and `name_key` say what does not count, such as case and punctuation.

const SHOWN = 5
const LEGAL_FORMS =
  'ab|ag|bv|co|company|corp|corporation|gmbh|inc|kg|limited|llc|ltd|nv|oy|plc|sa|sarl|sas|se|sl|spa|srl'

/** Five digits in a row are seldom a size or a rating. */
export const holdsPartNumber = (name: SQLWrapper): SQL => sql`${name} collate "C" ~ '[0-9]{5}'`

/** A supplier's name without its legal form, so that `S.K.F. GmbH` is like `SKF`. */
export function companyKey(name: SQLWrapper): SQL {
  return sql`reference_key(regexp_replace(translate(fold(${name}), '.', '') collate "C", ${`([ ,&]+(${LEGAL_FORMS}))+ *$`}, ''))`
}

/** The stored items that are like the row `given`, the likeliest first. */
function itemsLikeGiven(limit: number, condition: SQL = sql`true`): SQL {
  const ways = [
    sql`${items.reference} is not null and reference_key(${items.reference}) = reference_key(given.reference)`,
    sql`${items.id} = any(array(
      select ${itemSuppliers.itemId} from ${itemSuppliers} where ${itemSuppliers.reference} is not null and bare(${itemSuppliers.reference}) = bare(given.reference)
      union all select ${aliases.itemId} from ${aliases} where bare(${aliases.reference}) = bare(given.reference)))`,
    sql`name_key(${items.name}) = name_key(given.name) and (given.reference is null or ${items.reference} is null or ${holdsPartNumber(sql`given.name`)})`,
  ].map(
    (way) => sql`(select ${items.id}, ${items.kind} as type, ${items.name}, ${items.reference} from ${items}
      where ${way} and ${items.kind} = given.kind and ${items.trashId} is null and ${condition} limit ${limit})`,
  )
  return sql`${sql.join(ways, sql` union all `)} limit ${limit}`
}

export interface GivenItem {
  kind: CatalogKind
  name: string | null
  reference: string | null
}

const GIVEN_TYPES = { nth: 'int', kind: 'text', name: 'text', reference: 'text' }

/** The records that one which is being typed may be a duplicate of. */
export async function findSimilar({
  type,
  name,
  reference,
  exceptId,
}: SimilarQuery): Promise<LinkedRecord[]> {
  const isOther = sql`id is distinct from ${exceptId ?? null}::uuid`
  const rows = await db().execute<LinkedRecord>(
    type === 'supplier'
      ? sql`select ${suppliers.id}, 'supplier' as type, ${suppliers.name}, null as reference from ${suppliers}
          where ${companyKey(suppliers.name)} = ${companyKey(sql`${name}::text`)} and ${suppliers.trashId} is null and ${isOther} limit ${SHOWN}`
      : sql`select alike.* from ${recordset('given', GIVEN_TYPES, [{ kind: type, name: name || null, reference: reference || null }])},
          lateral (${itemsLikeGiven(SHOWN, isOther)}) alike`,
  )
  return [...new Map(rows.map((row) => [row.id, row])).values()]
}

/** For each of some new items that is like a stored one, or like another of them: that one. The keys are their indexes. */
export async function findTwinsOf(
  given: GivenItem[],
): Promise<Map<number, Pick<GivenItem, 'name' | 'reference'>>> {
  if (given.length === 0) return new Map()
  const rows = await db().execute<{ nth: number; name: string; reference: string | null }>(sql`
    with given as materialized (select * from ${recordset(
      'given',
      GIVEN_TYPES,
      given.map((item, nth) => ({ ...item, nth })),
    )}),
    firsts as (
      select nth, case when reference is not null then first_value(nth) over (partition by kind, reference_key(reference) order by nth) end as by_reference,
        first_value(nth) over (partition by kind, name_key(name) order by reference is not null, nth) as by_name
      from given
    )
    select firsts.nth, name, reference from firsts join given on given.nth = by_name 
    where by_name <> firsts.nth and (reference is null or ${holdsPartNumber(sql`name`)})
    union all select firsts.nth, name, reference from firsts join given on given.nth = by_reference where by_reference <> firsts.nth
    union all select nth, alike.name collate "default", alike.reference collate "default" from given, lateral (${itemsLikeGiven(1)}) alike`)
  return new Map(rows.map(({ nth, ...twin }) => [nth, twin]))
}
