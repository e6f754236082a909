const NOUNS =
  `Bearing Coupling Gasket Bushing Pulley Sprocket Washer Spacer Flange Nozzle Filter Sensor Contactor
  Relay Valve Spring Shaft Roller Guide Hinge Clamp Bracket Elbow Nipple Piston Impeller Diaphragm Brush Chain Belt
  Gear Pinion Circlip Rivet Anchor Damper Switch Encoder Fitting Membrane`.split(/\s+/)
const MATERIALS = 'stainless bronze nitrile viton nylon ceramic graphite aluminium copper polymer'.split(' ')
const FINISHES = ['Raw', 'Zinc', 'Painted', 'Anodised']
const MACHINES = 1000
const LINKS = 100_000
export const BIG_MACHINE_LINKS = 500

/** What the searches look for. One name in 40 has the noun, one in 10 the material, and 100 in all the maker. */
export const TERMS = { common: 'sprocket', rare: 'zerbini', tenth: 'stainless', short: 'ro' }

const pick = (words, index) => `(array['${words.join("','")}'])[1 + ${index} % ${words.length}]`
/** A number that looks random, and is the same on every run. */
const hash = (salt) => `(hashint8extended(n::bigint, ${salt}) & 2147483647)`
const idOf = (kind, n) => `md5('${kind}' || (${n}))::uuid`

export async function createFields(api) {
  const category = await api.category('piece')
  const field = (name, details) => api.field(category, { name, ...details })
  return {
    category,
    bore: await field('Bore', { type: 'number', unit: 'mm' }),
    finish: await field('Finish', { type: 'select', options: FINISHES }),
    sealed: await field('Sealed', { type: 'boolean' }),
    checked: await field('Checked', { type: 'date' }),
    note: await field('Note', { type: 'text' }),
    torque: await field('Torque', { type: 'number', unit: 'N·m', machineContextOnly: true }),
  }
}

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

/**
 * The rows are made in the baseline's plain tables, then copied to Millwright's, so that both hold the same.
 * Triggers are off for the copy: the generated plant has no history.
 */
export async function generatePlant(api, sql) {
  const plant = { site: await api.site(), ...(await createFields(api)) }
  await createPlainTables(sql)
  await addPieces(sql, plant, 1, 100_000)
  await addMachines(sql, plant)
  const [{ id: bigMachineId }] = await sql.unsafe(`select ${idOf('machine', 0)} as id`)
  return { ...plant, bigMachineId }
}

export async function addPieces(sql, plant, first, last) {
  const maker = `case when n <= 100000 and n % 1000 = 0 then '${TERMS.rare}' else 'type ' || ${hash(3)} % 5000 end`
  await withoutTriggers(
    sql,
    `create temporary table added on commit drop as
    select ${idOf('piece', 'n')} as id,
      ${pick(NOUNS, hash(1))} || ' ' || ${pick(MATERIALS, hash(2))} || ' ' || ${maker} as name,
      'P-' || lpad(n::text, 7, '0') as reference, round(${hash(4)} % 100000 / 100.0, 2) as price,
      trim_scale(${hash(5)} % 10000 / 10.0) as bore, ${pick(FINISHES, hash(6))} as finish, n % 2 = 0 as sealed,
      date '2020-01-01' + (${hash(7)} % 2000)::int as checked, 'Lot ' || ${hash(8)} % 100000 as note
    from generate_series(${first}, ${last}) n;
    insert into plain.pieces select * from added;

    insert into items (id, kind, name, reference, price, category_id, search_extra)
    select id, 'piece', name, reference, price, '${plant.category.id}', searchable(note, null) from added;
    insert into field_values (item_id, field_id, number_value, option_id, boolean_value, date_value, text_value)
    select added.id, cell.* from added join field_options on label = finish, lateral (values
      ('${plant.bore.id}'::uuid, bore, null::uuid, null::boolean, null::date, null::text),
      ('${plant.finish.id}', null, field_options.id, null, null, null),
      ('${plant.sealed.id}', null, null, sealed, null, null),
      ('${plant.checked.id}', null, null, null, checked, null),
      ('${plant.note.id}', null, null, null, null, note)
    ) cell`,
  )
}

/** Every tenth link is an assembly, and holds the nine pieces that follow it. */
function addMachines(sql, plant) {
  const machine = `case when n < ${BIG_MACHINE_LINKS} then 0 else 1 + n / 10 % ${MACHINES - 1} end`
  return withoutTriggers(
    sql,
    `insert into plain.machines select ${idOf('machine', 'n')}, 'Line ' || n from generate_series(0, ${MACHINES - 1}) n;
    insert into plain.pieces (id, name) select ${idOf('assembly', 'n')}, 'Assembly ' || n from generate_series(0, 499) n;
    insert into plain.links
    select ${idOf('link', 'n')}, ${idOf('machine', machine)}, case when n % 10 > 0 then ${idOf('link', 'n - n % 10')} end,
      case when n % 10 = 0 then ${idOf('assembly', 'n / 10 % 500')} else ${idOf('piece', `1 + ${hash(9)} % 100000`)} end,
      n, 1 + n % 4, case when n % 10 > 0 then n % 90 end
    from generate_series(0, ${LINKS - 1}) n;

    insert into items (id, kind, name, site_id) select id, 'machine', name, '${plant.site.id}' from plain.machines;
    insert into items (id, kind, name) select id, 'composant', name from plain.pieces where reference is null;
    insert into links (id, machine_id, parent_link_id, item_id, position, quantity, kind)
    select id, machine_id, parent_id, item_id, position, quantity, case when parent_id is null then 'composant' else 'piece' end
    from plain.links;
    insert into field_values (link_id, field_id, number_value)
    select id, '${plant.torque.id}', torque from plain.links where torque is not null`,
  )
}

async function withoutTriggers(sql, statements) {
  await sql.begin((transaction) =>
    transaction.unsafe(`set local session_replication_role = replica; ${statements}`),
  )
  await sql.unsafe('vacuum analyze')
  await sql.unsafe('checkpoint')
}
