import { expect } from 'vitest'
import { inDays } from '../support/work'
import { getter, interleave, reportLatency, reportRatio } from './measure'

/** Gives each task a type and time, a third of them a stop and a used part, and the plant 20,000 replacements. */
function addFigures(sql) {
  return sql
    .unsafe(
      `begin; set local session_replication_role = replica;
    update tasks set type = case when number % 3 = 0 then 'fault' else 'planned' end where type = 'other';
    insert into task_times (task_id, minutes, rate) select id, 15 + number % 200, 48 from tasks where status = 'done';
    insert into task_parts (task_id, quantity, used, price) select id, 1 + number % 3, true, number % 400 from tasks where status = 'done' and number % 3 = 1;
    insert into downtimes (machine_id, task_id, started_at, ended_at, planned)
    select machine_id, id, created_at, created_at + (1 + number % 9) * interval '1 hour', number % 15 = 0 from tasks where machine_id is not null and number % 3 = 0;
    insert into replacements (link_id, previous_item_id, previous_name, previous_values, replaced_at)
    select id, item_id, 'Part', '[]', now() - (abs(hashtext(id::text || n)) % 3650) * interval '1 day'
    from (select * from links where kind = 'piece' and item_id is not null order by id limit 5000) some_links, generate_series(1, 4) n;
    update items set criticality = 'A' where kind = 'machine' and abs(hashtext(name)) % 10 = 0;
    commit`,
    )
    .then(() => sql`vacuum analyze tasks, task_times, task_parts, downtimes, replacements, items`)
}

/** The same figures by machine and by month, in one statement. It merges stops with multiranges, which the app does not use. */
function bareReport(sql, from, to) {
  const [start, end] = [from, to].map((day, index) => new Date(Date.parse(day) + index * 86_400_000))
  return sql`
    with stops as (
      select machine_id, coalesce(range_agg(span) filter (where not planned), '{}') as down, range_agg(span) as idle
      from downtimes, lateral (select tstzrange(started_at, coalesce(ended_at, now())) * tstzrange(${start}, ${end}) as span) clipped
      where trash_id is null and started_at < ${end} and coalesce(ended_at, 'infinity') > ${start} group by 1
    ), failures as (
      select machine_id, date_trunc('month', lower(span)) as month, count(*), sum(extract(epoch from upper(span) - lower(span))) / 3600 as hours
      from stops, unnest(down) span group by grouping sets (1, 2, ())
    ), closed as (
      select machine_id, date_trunc('month', completed_at) as month, count(*) filter (where type = 'planned') as planned, sum(coalesce(other_cost, 0)
        + (select coalesce(round(sum(minutes * rate) / 60, 2), 0) from task_times where task_id = tasks.id)
        + (select coalesce(sum(quantity * price), 0) from task_parts where task_id = tasks.id and used)) as cost
      from tasks where trash_id is null and completed_at >= ${start} and completed_at < ${end} group by grouping sets (1, 2, ())
    ), due as (
      select date_trunc('month', due_date), count(*), count(*) filter (where completed_at < due_date + 1) as on_time from tasks
      where trash_id is null and type = 'planned' and due_date between ${from} and ${to} and (status = 'done' or due_date < current_date) group by 1
    )
    select (select json_agg(failures) from failures) as failures, (select json_agg(closed) from closed) as closed, (select json_agg(due) from due) as due,
      (select sum(extract(epoch from upper(span) - lower(span))) / 3600 from stops, unnest(idle - down) span)::float8 as planned_hours,
      (select count(*) from tasks where status <> 'done' and trash_id is null)::int as backlog`
}

export async function compareReports({ api, sql }) {
  if ((await sql`select from replacements limit 1`).length === 0) await addFigures(sql)
  const get = getter(api)
  const [from, to] = [inDays(-366), inDays(-2)]
  const period = `from=${from}&to=${to}`

  const summary = await api.get(`reports/summary?${period}`)
  const [bare] = await bareReport(sql, from, to)
  const inAll = (rows) => rows.findLast(({ machine_id, month }) => !machine_id && !month)
  expect(summary).toMatchObject({
    failures: inAll(bare.failures).count,
    downtimeHours: expect.closeTo(inAll(bare.failures).hours, 2),
    plannedStopHours: expect.closeTo(bare.planned_hours, 2),
    costs: { total: String(inAll(bare.closed).cost) },
    onTime: bare.due.reduce((sum, month) => sum + month.on_time, 0),
  })
  const times = await interleave([() => get(`reports/summary?${period}`), () => bareReport(sql, from, to)], {
    rounds: 20,
  })
  reportRatio("a year's report", times, 2)
  reportLatency("a year's report", times[0], 300)

  const paths = [
    `reliability?${period}`,
    `records?${period}&figure=failures`,
    `records?${period}&figure=cost&countUpTo=501`,
    'part-lives',
    'early-wear',
    'no-spare',
    'parts-ahead',
  ]
  const others = await interleave(
    paths.map((path) => () => get(`reports/${path}`)),
    { rounds: 8 },
  )
  paths.forEach((path, index) =>
    reportLatency(`reports/${path.replace(`?${period}`, '')}`, others[index], 300),
  )
}
