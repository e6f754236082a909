import type { Language } from '#shared/messages/problem'
import { SYSTEM } from '#server/features/records/access/actor'
import { loadDemoPlant } from '#server/features/operations/demo/load-demo'
import { prepareDatabase } from './database'

export async function demo(language: Language): Promise<void> {
  await using _database = await prepareDatabase('join')
  const { sites, machines } = await loadDemoPlant({ ...SYSTEM, language })
  console.log(`Loaded the demo plant: ${sites} sites and ${machines} machines.`)
}
