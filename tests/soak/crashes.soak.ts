import { expect, it } from 'vitest'
import { openCrashPlant } from '../support/crashes'

const KILLS = Number(process.env.KILLS ?? 200)
const KILLS_PER_PLANT = 25

it(`loses nothing through ${KILLS} kills`, { timeout: 0 }, async () => {
  const total = { saves: 0, uploads: 0, imports: 0 }
  for (let done = 0; done < KILLS;) {
    const plant = await openCrashPlant()
    do {
      await plant.crash(['server', 'database', 'both'][done % 3], Math.random() * 2000)
      expect(await plant.audit()).toEqual([])
    } while (++done % KILLS_PER_PLANT > 0 && done < KILLS)

    expect(await plant.check()).toMatchObject({ status: 0 })
    await plant.remove()
    for (const kind of Object.keys(total)) total[kind] += plant.acknowledged[kind].length
    console.log(`${done} kills. Acknowledged, and all there:`, total)
  }
})
