import { expect } from 'vitest'
import { unique } from '../support/client'
import { BIG_MACHINE_LINKS } from './age-plant'
import { TERMS } from './catalog'
import { interleave, reportFigure, reportLatency, send, statsOf } from './measure'

const USERS = 50
const SECONDS = 60

export async function timeClone(api, plant) {
  let answer
  const clone = async () =>
    (answer = await send(`${api.url}api/machines/${plant.bigMachineId}/clone`, {
      method: 'POST',
      headers: { ...api.headers, 'content-type': 'application/json' },
      body: JSON.stringify({ name: unique('Clone'), siteId: plant.site.id }),
    }))
  reportLatency('clone of 500 links', ...(await interleave([clone], { rounds: 40 })))
  const { componentLinks, pieceLinks } = answer.json()
  expect(componentLinks.length + pieceLinks.length).toBe(BIG_MACHINE_LINKS)
}

/** Each user works on a machine of their own with no pause: five reads, then two writes. */
export async function runCrowd(api, plant) {
  const { items: machines } = await api.get(`machines?q=line&sort=-name&itemsPerPage=${USERS}`)
  const users = []
  for (const machine of machines) users.push({ machine, client: await api.newUser('manager') })

  const [times, errors] = [[], []]
  const end = performance.now() + SECONDS * 1000
  await Promise.all(
    users.map(async ({ machine, client }) => {
      const [link] = (await client.get(`machines/${machine.id}/structure`)).pieceLinks
      const requests = [
        () => client.get(`pieces?q=${TERMS.common}`),
        () => client.get(`search?q=${link.piece.reference}`),
        () => client.get(`machines/${machine.id}/structure`),
        () => client.get(`pieces/${link.itemId}`),
        () => client.get(`comments?entityType=machine&entityId=${machine.id}`),
        () => client.patch(`links/${link.id}`, { values: { [plant.torque.id]: times.length } }),
        () => client.post('comments', { content: 'Checked.', entityType: 'machine', entityId: machine.id }),
      ]
      for (let turn = 0; performance.now() < end; turn++) {
        const started = performance.now()
        await requests[turn % requests.length]().catch((error) => errors.push(error.message))
        times.push(performance.now() - started)
      }
    }),
  )
  expect(errors).toEqual([])
  reportFigure(`${users.length} users for ${SECONDS} s, with no error`, times.length / SECONDS, 'requests/s')
  reportFigure('their p95', statsOf(times).p95, 'ms')
}
