import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { RandomPlant } from '../support/random-plant'
import { runCommand } from '../support/server'

const STEPS = 400
const SEED = Number(process.env.SEED ?? 20_260_301)
const { server, api } = await openPlant()

/** The movements whose balance is not the sum of those up to them, and the shelves that differ from their last. */
const LEDGER_FAULTS = `
  select item_id from (
    select *, sum(delta) over (partition by item_id, site_id order by created_at) as total from stock_movements
  ) ledger where balance <> total
  union all
  select item_id from stock_levels shelf where quantity <> coalesce((
    select balance from stock_movements where (item_id, site_id) = (shelf.item_id, shelf.site_id) order by created_at desc limit 1
  ), 0)
  union all
  select item_id from stock_movements where (item_id, site_id) not in (select item_id, site_id from stock_levels)
  union all
  select item_id from stock_levels join items on items.id = item_id join sites on sites.id = stock_levels.site_id
  where quantity > 0 and coalesce(items.trash_id, sites.trash_id) is not null`

it(
  'stays whole, and as a model says, through random edits, imports, reverts, undos, deletions and restores',
  { timeout: 600_000 },
  async () => {
    const draws = await fc.sample(fc.noBias(fc.nat(9999)), { seed: SEED, numRuns: STEPS * 12 })
    const plant = await new RandomPlant(api, () => draws.pop() / 10_000).build()

    async function expectAsModelled(when) {
      const { shown, modelled } = await plant.compare()
      expect(shown, when).toEqual(modelled)
      expect(await server.query(LEDGER_FAULTS), when).toEqual([])
    }
    async function expectCheckToPass() {
      expect(await runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir })).toMatchObject({
        status: 0,
      })
    }

    for (let step = 1; step <= STEPS; step++) {
      await plant.step()
      if (step % 5 === 0) await expectAsModelled(`after step ${step} of seed ${SEED}`)
      if (step % 100 === 0) await expectCheckToPass()
    }
    await plant.restoreAll()
    expect((await api.get('trash')).items).toEqual([])
    await expectAsModelled('once everything is restored')
    await expectCheckToPass()

    const outcomes = ['revert', 'undo', 'delete'].flatMap((name) => [`${name} done`, `${name} refused`])
    expect(Object.keys(plant.tally)).toEqual(expect.arrayContaining([...outcomes, 'restore done']))
  },
)
