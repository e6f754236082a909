import { createReadStream, createWriteStream } from 'node:fs'
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { DAY_MS } from '#shared/durations'
import { BACKUP_NAME, type StoredBackup } from '#shared/schemas/administration'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { found } from '#server/platform/errors'
import { settings } from '#server/platform/settings'
import { syncFolder } from '#server/platform/storage/disk-driver'
import type { GeneratedFile } from '#server/platform/zip'
import { writeBackup, type BackupSummary } from './write-backup'

/** The file gets its final name only once it is complete and synced to disk. */
export async function backUpToFile(path: string): Promise<BackupSummary> {
  const partial = `${path}.${process.pid}.partial`
  try {
    const summary = await writeBackup((archive) =>
      pipeline(archive, createWriteStream(partial, { mode: 0o600, flush: true })),
    )
    await rename(partial, path)
    await syncFolder(dirname(path))
    return summary
  } finally {
    await rm(partial, { force: true })
  }
}

function backupName(reason: StoredBackup['reason']): string {
  return `millwright-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}-${reason}.zip`
}

/** Backs up into the backup folder, and deletes the oldest backups that were made for the same reason. */
export async function backUpToFolder(
  reason: StoredBackup['reason'],
): Promise<BackupSummary & { path: string }> {
  const { backupDir, backupsKept } = settings()
  await mkdir(backupDir, { recursive: true, mode: 0o700 })
  const path = join(backupDir, backupName(reason))
  const summary = await backUpToFile(path)

  // An incomplete backup deletes no older one, since those may still hold the missing files.
  const surplus =
    summary.damaged.length > 0
      ? []
      : (await listBackups()).filter((backup) => backup.reason === reason).slice(backupsKept)
  for (const { name } of surplus) await rm(join(backupDir, name))
  for (const name of (await readdir(backupDir)).filter((one) => /^millwright-.*\.partial$/.test(one))) {
    if (Date.now() - (await stat(join(backupDir, name))).mtimeMs > DAY_MS) await rm(join(backupDir, name))
  }
  return { ...summary, path }
}

/** Newest first. */
export async function listBackups(): Promise<StoredBackup[]> {
  const { backupDir } = settings()
  const names = await readdir(backupDir).catch(() => [])
  return Promise.all(
    names
      .filter((name) => BACKUP_NAME.test(name))
      .sort()
      .reverse()
      .map(async (name) => {
        const { size, mtime } = await stat(join(backupDir, name))
        const reason =
          (['scheduled', 'upgrade', 'restore'] as const).find((known) => name.endsWith(`${known}.zip`)) ??
          'manual'
        return { name, reason, size, createdAt: mtime.toISOString() }
      }),
  )
}

export async function openBackup(actor: Actor, name: string): Promise<GeneratedFile> {
  assertAllSites(actor)
  found((await listBackups()).filter((backup) => backup.name === name))
  return {
    filename: name,
    mimeType: 'application/zip',
    content: createReadStream(join(settings().backupDir, name)),
  }
}
