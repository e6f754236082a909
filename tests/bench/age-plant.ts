import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { alignPlainIds, settle, withoutTriggers } from './catalog'
import { writerOf } from './words'

/** What a plant gains in a year. It has all of its machines from the start. */
export const A_YEAR = {
  parts: 10_000,
  shelves: 2000,
  movements: 10_000,
  tasks: 20_000,
  comments: 10_000,
  actions: 100_000,
  manuals: 500,
}
const PAGES_A_MANUAL = 20
const MACHINES = 1000
const LINKS = 100_000
export const BIG_MACHINE_LINKS = 500
const OPEN_TASKS = 2000
const OPEN_COMMENTS = 200

/** A number that looks random, and is the same on every run. */
const hash = (salt) => `(hashint8extended(n::bigint, ${salt}) & 2147483647)`
const idOf = (kind, n) => `md5('${kind}' || (${n}))::uuid`
const pick = (ids, index) => `(array['${ids.join("','")}']::uuid[])[1 + (${index}) % ${ids.length}]`

/** Gives a plant that has its parts everything else that the years bring. Rows are written directly, with no trigger. */
export async function agePlant(sql, plant, years, random) {
  const counts = Object.fromEntries(Object.entries(A_YEAR).map(([key, count]) => [key, count * years]))
  const write = writerOf(random)
  const parts = {
    ...counts,
    site: (index) => pick(plant.siteIds, index),
    user: (salt) => pick(plant.userIds, hash(salt)),
    /** The moment of the nth of `count` rows. */
    moment: (count) => `now() - (${count} - n) * interval '${years} years' / ${count} - interval '1 day'`,
  }
  await alignPlainIds(sql)
  await sql`create table plain.numbered as select row_number() over (order by id) - 1 as n, id from plain.pieces`
  await sql`alter table plain.numbered add primary key (n)`
  await addMachines(sql, plant, parts)
  await withoutTextIndexes(sql, async () => {
    await withTexts(sql, counts.tasks, () => [write(4), write(15)], addTasks(parts))
    await withTexts(sql, counts.comments, () => ['', write(20)], addComments(parts))
    await withTexts(sql, counts.manuals * PAGES_A_MANUAL, () => [write(3), write(250)], addManuals(parts))
  })
  await withoutTriggers(sql, addStock(parts) + addActions(parts))
  await settle(sql)
  const [ids] = await sql.unsafe(`
    select ${idOf('machine', 0)} as "bigMachineId", ${idOf('link', 1)} as "linkId", ${idOf('task', counts.tasks)} as "taskId",
      (select id from plain.numbered where n = 0) as "pieceId"`)
  return { ...plant, ...ids }
}

/** Runs statements that read `texts (n, title, body)`. */
async function withTexts(sql, count, textsOf, statements) {
  await sql`create unlogged table plain.texts (n int, title text, body text)`
  function* lines() {
    for (let n = 1; n <= count; n++) yield `${[n, ...textsOf()].join('\t')}\n`
  }
  await pipeline(Readable.from(lines()), await sql`copy plain.texts from stdin`.writable())
  await withoutTriggers(sql, `${statements}; drop table plain.texts`)
}

/** Building the indexes of texts once is several times quicker than keeping them up. */
async function withoutTextIndexes(sql, work) {
  const indexes = await sql`
    select indexname, indexdef, attstattarget = 0 as "isUnsampled" from pg_indexes join pg_attribute on attrelid = format('%I.%I', schemaname, indexname)::regclass
    where tablename in ('tasks', 'comments', 'document_pages') and indexdef like '% USING gin %'`
  for (const { indexname } of indexes) await sql.unsafe(`drop index ${indexname}`)
  await work()
  for (const { indexname, indexdef, isUnsampled } of indexes) {
    await withoutTriggers(
      sql,
      `set local maintenance_work_mem = '1GB'; set local min_parallel_table_scan_size = 0; ${indexdef}`,
    )
    if (isUnsampled) await sql.unsafe(`alter index ${indexname} alter column 1 set statistics 0`)
  }
}

const partOf = (index) =>
  `(select id from plain.numbered part where part.n = ${index.replaceAll(/\bn\b/g, 'drawn.n')})`

/** Every tenth link is an assembly, and holds the nine pieces that follow it. */
function addMachines(sql, plant, { parts, site }) {
  const machine = `case when n < ${BIG_MACHINE_LINKS} then 0 else 1 + n / 10 % ${MACHINES - 1} end`
  return withoutTriggers(
    sql,
    `insert into plain.machines select ${idOf('machine', 'n')}, 'Line ' || n from generate_series(0, ${MACHINES - 1}) n;
    insert into plain.pieces (id, name) select ${idOf('assembly', 'n')}, 'Assembly ' || n from generate_series(0, 499) n;
    insert into plain.links
    select ${idOf('link', 'n')}, ${idOf('machine', machine)}, case when n % 10 > 0 then ${idOf('link', 'n - n % 10')} end,
      case when n % 10 = 0 then ${idOf('assembly', 'n / 10 % 500')} else ${partOf(`${hash(9)} % ${parts}`)} end,
      n, 1 + n % 4, case when n % 10 > 0 then n % 90 end
    from generate_series(0, ${LINKS - 1}) drawn (n);

    insert into items (id, kind, name, site_id)
    select ${idOf('machine', 'n')}, 'machine', 'Line ' || n, ${site('n')} from generate_series(0, ${MACHINES - 1}) n;
    insert into items (id, kind, name) select id, 'composant', name from plain.pieces where reference is null;
    insert into links (id, machine_id, parent_link_id, item_id, position, quantity, kind)
    select id, machine_id, parent_id, item_id, position, quantity, case when parent_id is null then 'composant' else 'piece' end
    from plain.links;
    insert into field_values (link_id, field_id, number_value)
    select id, '${plant.torque.id}', torque from plain.links where torque is not null`,
  )
}

const addTasks = ({ tasks, user, moment }) => `
  insert into tasks (id, title, description, status, priority, due_date, machine_id, assignee_id, created_at, updated_at, completed_at)
  select ${idOf('task', 'n')}, title, body, case when is_done then 'done' when n % 5 = 0 then 'in_progress' else 'open' end,
    case when n % 7 = 0 then 'high' else 'normal' end, at::date + 20, ${idOf('machine', `n % ${MACHINES}`)}, ${user(1)},
    at, at, case when is_done then at + interval '5 hours' end
  from plain.texts, lateral (select ${moment(tasks)} as at, n <= ${tasks - OPEN_TASKS} as is_done) facts`

/** Of ten comments, seven are on a machine, two on a task and one on a part. */
const addComments = ({ comments, parts, user, moment }) => `
  insert into comments (id, item_id, task_id, content, author_id, created_at, updated_at, resolved_at)
  select ${idOf('comment', 'n')},
    case when n % 10 < 7 then ${idOf('machine', `n / 10 % ${MACHINES}`)} when n % 10 = 9 then ${partOf(`${hash(2)} % ${parts}`)} end,
    case when n % 10 in (7, 8) then ${idOf('task', '2 * n')} end,
    body, ${user(3)}, at, at, case when n <= ${comments - OPEN_COMMENTS} then at end
  from plain.texts drawn, lateral (select ${moment(comments)} as at) facts`

/** The manuals have rows and text, but no bytes. */
function addManuals({ manuals, parts, moment }) {
  const sha256 = (n) => `encode(sha256(int8send(${n})), 'hex')`
  return `
    insert into blobs (sha256, storage_key, size, chunk_size)
    select ${sha256('n')}, gen_random_uuid(), 0, 4194304 from generate_series(1, ${manuals}) n;
    insert into renditions (sha256, mime_type, picture_status, text_status)
    select ${sha256('n')}, 'application/pdf', 'none', 'indexed' from generate_series(1, ${manuals}) n;
    insert into documents (item_id, name, filename, mime_type, sha256, position, created_at)
    select case when n % 2 = 0 then ${idOf('machine', `n / 2 % ${MACHINES}`)} else ${partOf(`${hash(4)} % ${parts}`)} end,
      title, n || '.pdf', 'application/pdf', ${sha256('n')}, n, ${moment(manuals)}
    from plain.texts drawn where n <= ${manuals};
    insert into document_pages (sha256, page, content)
    select ${sha256(`1 + (n - 1) / ${PAGES_A_MANUAL}`)}, 1 + (n - 1) % ${PAGES_A_MANUAL}, body from plain.texts`
}

const addStock = ({ shelves, movements, site, user, moment }) => `
  insert into stock_levels (item_id, site_id, quantity, minimum, bin)
  select id, ${site('n')}, 5, case when n < 300 then 8 else 2 end, chr(65 + (n % 20)::int) || '-' || n / 20 % 100 || '-' || n % 7
  from plain.numbered where n < ${shelves};
  insert into stock_movements (id, item_id, site_id, type, delta, balance, created_by, created_at)
  select ${idOf('movement', 'n')}, ${partOf(`n % ${shelves}`)}, ${site(`n % ${shelves}`)}, 'receive', 1, 1 + (n - 1) / ${shelves},
    ${user(5)}, ${moment(movements)}
  from generate_series(1, ${movements}) drawn (n);`

/** Of ten actions, eight change a task, one adds a comment and one moves stock. */
const addActions = ({ actions, user, moment }) => `
  create temporary table actions on commit drop as
  select n, (lpad(to_hex(n), 12, '0') || left(md5(n::text), 20))::uuid as id from generate_series(1, ${actions}) n;
  insert into changes (id, action, actor_id, created_at)
  select id, case n % 10 when 0 then 'comment.create' when 1 then 'stock.receive' else 'task.update' end, ${user(6)}, ${moment(actions)}
  from actions;
  insert into change_entries (change_id, table_name, row_id, owner_id, before, after)
  select change_id, table_name, row_id, owner_id, before, after from (
    select n, actions.id as change_id, 'tasks' as table_name, tasks.id as row_id, machine_id as owner_id,
      json_build_object('title', title, 'machine_id', machine_id, 'status', 'open') as before,
      json_build_object('title', title, 'machine_id', machine_id, 'status', 'in_progress') as after
    from actions join tasks on tasks.id = ${idOf('task', '1 + (n - 1) / 5')} where n % 10 > 1
    union all
    select n, actions.id, 'comments', comments.id, owner_id, null, json_build_object('content', content)
    from actions join comments on comments.id = ${idOf('comment', 'n / 10')} where n % 10 = 0
    union all
    select n, actions.id, 'stock_movements', moved.id, site_id, null,
      json_build_object('item_id', item_id, 'site_id', site_id, 'type', type, 'delta', delta, 'balance', balance)
    from actions join stock_movements moved on moved.id = ${idOf('movement', '1 + n / 10')} where n % 10 = 1
  ) entries order by n`
