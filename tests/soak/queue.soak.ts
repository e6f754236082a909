import { expect, it } from 'vitest'
import { ensureChromium } from '../../bin/checkout/chromium.mjs'
import { start } from '../support/for-this-test'
import { soakQueue } from '../support/lossy-soak'

const WRITES = Number(process.env.WRITES ?? 1000)
const SEED = Number(process.env.SEED ?? 20_261_225)

it(
  `makes each of ${WRITES} queued writes exactly once, over links that lose requests and answers`,
  { timeout: 0 },
  async () => {
    const phones = await soakQueue({
      ...(await start()),
      writes: WRITES,
      seed: SEED,
      executablePath: ensureChromium(),
    })
    console.table(phones)
    for (const { loseRequest, loseAnswer } of phones)
      expect(Math.min(loseRequest, loseAnswer)).toBeGreaterThan(0)
  },
)
