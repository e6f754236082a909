import { filesOfDraft } from '~/offline/queue/draft-names'
import { keepDraft, readDraft } from '~/offline/queue/kept-drafts'

/**
 * Keeps a form's text and files on the device, so that they are back after a reload or a killed browser. They go when
 * the form does, since it was then sent or discarded.
 */
export function useKeptDraft(name: string, draft: Draft<object, unknown>, files?: Ref<File[]>): void {
  const filesName = filesOfDraft(name)
  void Promise.all([readDraft(name), readDraft<File[]>(filesName)]).then(([typed, picked]) => {
    if (typed && !draft.dirty) Object.assign(draft.state, typed)
    if (picked && files?.value.length === 0) files.value = picked
  })
  // Another tab may have the same form open. This one forgets only what it has kept itself.
  const own = new Set<string>()
  function keep(which: string, content: object | undefined): void {
    if (content) own.add(which)
    if (content ?? own.delete(which)) void keepDraft(which, content)
  }
  watch(
    () => JSON.stringify(draft.state),
    () => keep(name, draft.dirty ? copyOf(draft.state) : undefined),
  )
  if (files) watch(files, (list) => keep(filesName, list.length > 0 ? [...list] : undefined))
  onScopeDispose(() => own.forEach((which) => keep(which, undefined)))
}
