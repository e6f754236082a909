import { LIMITS } from '#shared/limits'
import { CHECKS, type CheckName, type Finding } from '#shared/schemas/administration'
import { changedCollations } from '#server/platform/database/collations'
import { checkFiles } from './file-checks'
import { checkRecords } from './record-checks'

export function findingOf(check: CheckName, faults: string[]): Finding[] {
  return faults.length > 0
    ? [{ check, count: faults.length, examples: faults.slice(0, LIMITS.examples) }]
    : []
}

/** Reads every file and checks every rule that the database cannot hold by itself. It changes nothing. */
export async function checkIntegrity(): Promise<Finding[]> {
  const faults: Record<CheckName, string[]> = {
    ...(await checkFiles()),
    ...(await checkRecords()),
    changedCollations: await changedCollations(),
  }
  return CHECKS.flatMap((check) => findingOf(check, faults[check]))
}
