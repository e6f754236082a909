import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileOf } from '../support/files'
import { reportSlowdown, statsOf } from './measure'

const PAUSE_MS = 40
const IDLE_MS = 20_000

/** Times what people do all day on an idle server. It gives a function that times the same during other work. */
export async function prepareDailyWork(api) {
  const site = await api.site()
  const machine = await api.machine({ siteId: site.id })
  const piece = await api.item('piece')
  const move = (type, quantity) =>
    api.post('stock/movements', { type, itemId: piece.id, siteId: site.id, quantity })
  await move('receive', 1_000_000)

  const requests = Object.entries({
    read: () => api.get('sites'),
    comment: () => api.post('comments', { content: 'Worn', entityType: 'machine', entityId: machine.id }),
    task: () => api.post('tasks', { title: 'Mend', machineId: machine.id }),
    upload: () => api.upload({ machineId: machine.id }, fileOf('readings.bin', randomUUID())),
    'stock take': () => move('use', 1),
    'edit of another part': () => api.patch(`pieces/${piece.id}`, { description: randomUUID() }),
  })

  async function timeDuring(work) {
    const times = requests.map(() => [])
    let isRunning = true
    const running = work().finally(() => (isRunning = false))
    for (let turn = 0; isRunning; turn = (turn + 1) % requests.length) {
      const started = performance.now()
      await requests[turn][1]()
      times[turn].push(performance.now() - started)
      await sleep(PAUSE_MS)
    }
    return { result: await running, stats: times.map(statsOf) }
  }

  await timeDuring(() => sleep(IDLE_MS / 4))
  const idle = await timeDuring(() => sleep(IDLE_MS))
  return async (name, work) => {
    const { result, stats } = await timeDuring(work)
    requests.forEach(([request], index) =>
      reportSlowdown(`${request} during ${name}`, stats[index], idle.stats[index], 5),
    )
    return result
  }
}
