import { chunk } from 'es-toolkit'
import { expect } from 'vitest'
import { commit, dryRun } from '../support/sheets'
import { sizesOf } from '../support/table-sizes'
import { madeUpWord, MAKERS, referenceOf, SIZES } from './words'

const NOUNS =
  `Bearing Coupling Gasket Bushing Pulley Sprocket Washer Spacer Flange Nozzle Filter Sensor Contactor
  Relay Valve Spring Shaft Roller Guide Hinge Clamp Bracket Elbow Piston Impeller Chain Belt Gear Switch Encoder
  Écrou Vis Joint Roulement Courroie Vérin Raccord Rondelle Poulie Capteur`.split(/\s+/)
const MATERIALS = 'stainless bronze nitrile viton nylon ceramic inox acier laiton polymer'.split(' ')
const FINISHES = ['Raw', 'Zinc', 'Painted', 'Anodised']
const CATEGORIES = ['Mechanical', 'Electrical', 'Fluids', 'Fasteners', 'Instruments']

/** What the fixed searches look for. One name in 40 has the noun, one in 10 the material, and one in 1,000 the maker. */
export const TERMS = { common: 'sprocket', rare: 'zerbini', tenth: 'stainless', short: 'ro' }

export async function createFields(api) {
  const categories = await Promise.all(CATEGORIES.map((name) => api.category('piece', { name })))
  const categoryIds = categories.map(({ id }) => id)
  const field = (name, details) => api.field(categories[0], { name, categoryIds, ...details })
  return {
    category: categories[0],
    bore: await field('Bore', { type: 'number', unit: 'mm' }),
    finish: await field('Finish', { type: 'select', options: FINISHES }),
    sealed: await field('Sealed', { type: 'boolean' }),
    checked: await field('Checked', { type: 'date' }),
    note: await field('Note', { type: 'text' }),
    torque: await field('Torque', { type: 'number', unit: 'N·m', machineContextOnly: true }),
  }
}

/** The tables of the baseline: real columns, and the indexes that one would give them. */
export function createPlainTables(sql) {
  return sql.unsafe(`
    create schema plain;
    create table plain.pieces (
      id uuid primary key, name text collate natural_order not null, reference text, price numeric,
      bore numeric, finish text, sealed boolean, checked date, note text
    );
    create index on plain.pieces using gin (name gin_trgm_ops);
    create index on plain.pieces using gin (reference gin_trgm_ops);
    create index on plain.pieces (bore);
    create table plain.machines (id uuid primary key, name text not null);
    create table plain.links (
      id uuid primary key, machine_id uuid not null, parent_id uuid, item_id uuid not null,
      position int not null, quantity numeric not null, torque numeric
    );
    create index on plain.links (machine_id)`)
}

export function partsOf(random, count) {
  const { pick, below } = random
  const models = Array.from({ length: 3000 }, () => madeUpWord(random))
  const references = new Set()
  while (references.size < count) references.add(referenceOf(random))
  return [...references].map((reference, n) => ({
    name: [pick(NOUNS), pick(MATERIALS), pick(SIZES), n % 1000 ? pick(models) : TERMS.rare].join(' '),
    reference,
    price: below(100_000) / 100,
    category: pick(CATEGORIES),
    supplier: `${pick(MAKERS).slice(0, 2)}${below(5)} Supply`,
    bore: below(10_000) / 10,
    finish: pick(FINISHES),
    sealed: n % 2 === 0,
    checked: new Date(Date.UTC(2020, 0, 1 + below(2000))).toISOString().slice(0, 10),
    note: `Lot ${below(100_000)}`,
  }))
}

/** Loads the parts through the importer, and gives the bytes that this added, with their indexes. */
export async function importParts(api, sql, parts) {
  const planned = await dryRun(api, [Object.keys(parts[0]), ...parts.map(Object.values)].join('\n'))
  expect(planned.summary).toMatchObject({ create: parts.length, errors: 0 })
  const before = await sizesOf(sql.unsafe)
  await commit(api, planned)
  const after = await sizesOf(sql.unsafe)
  return { history: after.history - before.history, records: after.records - before.records }
}

/** Gives the baseline the same parts. It comes before the import, so that nothing delays the searches after that. */
export async function fillPlainTables(sql, parts) {
  await createPlainTables(sql)
  for (const batch of chunk(parts, 5000)) {
    const rows = batch.map(({ category: _, supplier: __, ...part }) => ({ id: crypto.randomUUID(), ...part }))
    await sql`insert into plain.pieces ${sql(rows)}`
  }
  await sql`vacuum analyze plain.pieces`
}

/** Gives the baseline's parts the ids that the import gave them, so that answers can be compared. */
export async function alignPlainIds(sql) {
  await sql`update plain.pieces set id = items.id from items where items.reference = pieces.reference collate natural_order`
  await sql`vacuum full analyze plain.pieces`
}

/** Copies each part nine times, with its values. The copies do not have the rare word. */
export function multiplyParts(sql) {
  return withoutTriggers(
    sql,
    `create temporary table copies on commit drop as
    select id as original, md5(id::text || n)::uuid as id, replace(name, '${TERMS.rare}', 'plain') as name, reference || '-' || n as reference
    from items, generate_series(1, 9) n where kind = 'piece';
    insert into plain.pieces select copies.id, copies.name, copies.reference, price, bore, finish, sealed, checked, note
    from copies join plain.pieces on pieces.id = original;
    insert into items (id, kind, name, reference, price, category_id, search_extra)
    select copies.id, kind, copies.name, copies.reference, price, category_id, search_extra from copies join items on items.id = original;
    insert into field_values (item_id, field_id, number_value, option_id, boolean_value, date_value, text_value)
    select copies.id, field_id, number_value, option_id, boolean_value, date_value, text_value
    from copies join field_values on item_id = original`,
  )
}

export function withoutTriggers(sql, statements) {
  return sql.begin((transaction) =>
    transaction.unsafe(
      `set local session_replication_role = replica; set local work_mem = '256MB'; ${statements}`,
    ),
  )
}

/** Does what autovacuum would do in time. */
export async function settle(sql) {
  await sql.unsafe('vacuum analyze')
  await sql.unsafe('checkpoint')
}
