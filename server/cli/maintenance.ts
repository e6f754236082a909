import { accessSync, constants, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { rescueUser } from '#server/features/plant/accounts/change-password'
import { backUpToFile } from '#server/features/operations/backup/backup-files'
import { runAndRecord } from '#server/features/operations/backup/scheduled-jobs'
import { openVerifiedBackup } from '#server/features/operations/backup/read-backup'
import { restoreBackup } from '#server/features/operations/backup/restore-backup'
import { checkIntegrity } from '#server/features/operations/integrity/check-integrity'
import { rebuildIndexes } from '#server/platform/database/collations'
import { codeOf, OperatorError, reasonOf } from '#server/platform/errors'
import { prepareDatabase, reachDatabase } from './database'
import { FAULTS } from './faults'

const indented = (lines: string[]): string => lines.map((line) => `\n  ${line}`).join('')

export async function backup(file: string): Promise<void> {
  const path = resolve(file)
  try {
    accessSync(dirname(path), constants.W_OK)
  } catch (error) {
    throw new OperatorError(`The folder ${dirname(path)} cannot be written to (${codeOf(error)}).`)
  }
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
    throw new OperatorError(`${path} is not a file. Name the file to write.`)

  await using _database = await reachDatabase('existing')
  const { files, damaged } = await backUpToFile(path)
  console.log(`Backed up the database and ${files} file(s) to ${path}`)
  if (damaged.length > 0)
    throw new OperatorError(
      `Storage has lost or altered these, so the backup lacks them too:${indented(damaged)}`,
    )
}

export async function restore(file: string, overwrite: boolean): Promise<void> {
  using archive = await openVerifiedBackup(resolve(file))
  console.log(`The backup of ${archive.manifest.createdAt} is sound.`)
  await using _database = await reachDatabase('alone')
  const safetyCopy = await restoreBackup(archive, { overwrite })
  console.log(`Restored the database and ${archive.manifest.files.length} file(s).`)
  if (safetyCopy) console.log(`What was there before is in ${safetyCopy}`)
}

export async function check(): Promise<void> {
  await using _database = await prepareDatabase('existing')
  const findings = await runAndRecord('check', checkIntegrity)
  if (findings.length > 0)
    throw new OperatorError(
      findings
        .map((finding) => `${FAULTS[finding.check]}: ${finding.count}${indented(finding.examples)}`)
        .join('\n'),
    )
  console.log('All is well: every file is intact, and every rule holds.')
}

export async function reindex(): Promise<void> {
  await using _database = await prepareDatabase('existing')
  await rebuildIndexes().catch((error: unknown) => {
    throw new OperatorError(`The indexes could not be rebuilt: ${reasonOf(error)}`)
  })
  console.log('The indexes are rebuilt.')
}

export async function resetPassword(email: string, revokeTokens: boolean): Promise<void> {
  await using _database = await prepareDatabase('existing')
  const { password, tokensLeft } = await rescueUser(email, revokeTokens)
  if (tokensLeft > 0)
    console.log(`Their ${tokensLeft} API token(s) still work. Add --revoke-tokens to end them.`)
  console.log(`The new password of ${email} is: ${password}`)
}
