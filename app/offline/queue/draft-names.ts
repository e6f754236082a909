import type { Place } from '#shared/paths'

// A form and the write that it makes both know its draft by name, so that queueing the write can remove the draft.

export const draftName = (kind: string, id: string): string => `${kind} ${id}`

export const faultDraftName = ({ machineId, linkId }: Place): string =>
  draftName('fault', linkId ?? machineId)

/** A form's files are stored apart, so that typing does not write them again. */
export const filesOfDraft = (name: string): string => `${name} files`

export function draftsOf({ draftName: name }: { draftName?: string }): string[] {
  return name ? [name, filesOfDraft(name)] : []
}
