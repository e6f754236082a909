import type { Import } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import { recordBulkChange } from '#server/features/records/history/record-change'
import { revertRows } from '#server/features/recovery/revert/revert-rows'
import { refusal } from '#server/platform/errors'
import type { ImportRecord } from './read-imports'
import { runInBackground } from './run-in-background'

export function undoImport(actor: Actor, id: string): Promise<Import> {
  const event = { type: 'import.undone', recordId: id, ownerId: null } as const
  return runInBackground(actor, id, {
    assertApplies: changeToUndo,
    statuses: { running: 'undoing', refused: 'committed', failed: 'committed' },
    failure: 'undoInterrupted',
    run: (record, { setProgress, finish }) =>
      recordBulkChange(actor, 'import.undo', event, async () =>
        finish({
          status: 'undone',
          ...(await revertRows(actor, changeToUndo(record), 'records', setProgress)),
        }),
      ),
  })
}

function changeToUndo({ shown: { status }, changeId }: ImportRecord): string {
  if (status === 'committed' && changeId) return changeId
  throw refusal('conflict', status === 'undoing' ? 'undoRunning' : 'importNotCommitted')
}
