import { readFileSync } from 'node:fs'
import { Agent, request } from 'node:http'

const agent = new Agent({ keepAlive: true })

/** One request, to the last byte of its answer. `node:http` adds less of its own than `fetch`. */
export function send(url, { body, keep = true, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const sending = request(url, { agent, ...options }, (response) => {
      const pieces = []
      response.on('data', (piece) => keep && pieces.push(piece))
      response.on('end', () => {
        const bytes = () => Buffer.concat(pieces)
        if (response.statusCode >= 300) reject(new Error(`${url}: ${response.statusCode} ${bytes()}`))
        else resolve({ bytes, json: () => JSON.parse(bytes()) })
      })
    })
    sending.on('error', reject)
    for (const part of [body ?? []].flat()) sending.write(part)
    sending.end()
  })
}

export const getter = (api) => (path, options) =>
  send(`${api.url}api/${path}`, { headers: api.headers, ...options })

export function statsOf(times) {
  const sorted = times.toSorted((a, b) => a - b)
  const at = (fraction) => sorted[Math.ceil(fraction * sorted.length) - 1]
  return { median: at(0.5), p95: at(0.95), worst: at(1) }
}

/** Times each piece of work in turn, so that a slow moment of the machine falls on all of them alike. */
export async function interleave(works, { rounds = 200, warmUp = Math.ceil(rounds / 4), before } = {}) {
  const times = works.map(() => [])
  for (let round = -warmUp; round < rounds; round++) {
    const input = await before?.()
    const turns = [...works.keys()]
    for (const index of round % 2 === 0 ? turns : turns.reverse()) {
      const started = performance.now()
      await works[index](input)
      if (round >= 0) times[index].push(performance.now() - started)
    }
  }
  return times.map(statsOf)
}

/** The resident memory of a process in MB, as Linux tells it. */
export const memoryOf = (pid) =>
  (Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024) / 1e6

const figure = (value) => (value < 100 ? value.toFixed(1) : Math.round(value).toLocaleString('en'))
const print = (...cells) => console.log(`| ${cells.join(' | ')} |`)
const verdict = (value, target) => (value <= target ? 'met' : 'MISSED')

export function reportRatio(work, [app, baseline], target) {
  const ratio = app.median / baseline.median
  const medians = [`${figure(app.median)} ms`, `baseline ${figure(baseline.median)} ms`]
  print(work, ...medians, `ratio ${ratio.toFixed(2)}`, `target ${target}`, verdict(ratio, target))
}

export function reportSlowdown(work, busy, idle, target) {
  const ratio = busy.p95 / idle.p95
  const times = [
    `p95 ${figure(busy.p95)} ms`,
    `worst ${figure(busy.worst)} ms`,
    `idle p95 ${figure(idle.p95)} ms`,
  ]
  print(work, ...times, `ratio ${ratio.toFixed(1)}`, `target ${target}`, verdict(ratio, target))
}

export function reportLatency(work, { median, p95 }, target = 100) {
  print(work, `${figure(median)} ms`, `p95 ${figure(p95)} ms`, `aim ${target} ms`, verdict(p95, target))
}

export function reportFigure(work, value, unit, target) {
  print(
    work,
    `${figure(value)} ${unit}`,
    ...(target ? [`aim ${target} ${unit}`, verdict(value, target)] : []),
  )
}

/** `targets` gives, for the median or the p95, the time to compare it with and the highest ratio allowed. */
export function reportSpread(work, stats, targets = {}) {
  const cells = ['median', 'p95', 'worst'].map((key) => {
    const [other, target] = targets[key] ?? []
    const ratio = stats[key] / other
    return `${key} ${figure(stats[key])} ms${target ? `, ratio ${ratio.toFixed(2)}, target ${target}, ${verdict(ratio, target)}` : ''}`
  })
  print(work, ...cells)
  print(
    '',
    stats.byKind.map(([kind, median]) => `${kind} ${figure(median)}`).join(', '),
    `slowest: ${stats.slowest.join('; ')}`,
  )
}

/** Sums up requests that were timed in an old plant and a young one, and lists those that miss a target. */
export function reportAging(role, timed) {
  const isAged = ([, old, young]) => old.median > 2 * young.median
  const isSlow = ([, old]) => old.p95 >= 100
  const { median, worst } = statsOf(timed.map(([, old]) => old.median))
  print(
    `screens, ${role}`,
    `${timed.length} requests, median ${figure(median)} ms, slowest ${figure(worst)} ms`,
    `${timed.filter(isAged).length} take more than twice as long as in the young plant`,
    `${timed.filter(isSlow).length} have a p95 of 100 ms or more`,
  )
  for (const [name, old, young] of timed.filter((one) => isAged(one) || isSlow(one)))
    print(
      'MISSED',
      name,
      `${figure(old.median)} ms`,
      `p95 ${figure(old.p95)} ms`,
      `young ${figure(young.median)} ms`,
    )
}
