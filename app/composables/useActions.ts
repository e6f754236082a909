import type { Named } from '#shared/schemas/common'

interface Actions {
  /** Runs a write that has no form of its own. A refusal shows as a toast. */
  perform: (write: () => Promise<unknown>, success?: string) => Promise<boolean>
  /** Moves a record to the trash, with no question asked: the toast offers a manager to undo it. */
  remove: (collection: DeletableCollection, record: Named, leave?: () => unknown) => Promise<void>
  showError: (error: unknown) => void
}

export const READING_TIME_MS = 10_000

export function useActions(): Actions {
  const toast = useToast()
  const { t } = useI18n()
  const { can } = useSession()

  function showError(error: unknown): void {
    toast.add({
      title: messageOf(error),
      color: 'error',
      icon: 'i-lucide-circle-alert',
      duration: READING_TIME_MS,
    })
  }

  const perform: Actions['perform'] = async (write, success) => {
    try {
      await write()
      // The toast's id is its text, so a repeated message shows only once.
      if (success) toast.add({ id: success, title: success, color: 'success', icon: 'i-lucide-check' })
      return true
    } catch (error) {
      showError(error)
      return false
    } finally {
      await nextTick()
      await reloadQueries()
    }
  }

  const remove: Actions['remove'] = async (collection, { id, name }, leave) => {
    const undo = (): void =>
      void perform(() => api.post(`trash/${id}/restore`), t('trash.restored', { name }))
    await perform(async () => {
      await api.delete(`${collection}/${id}`)
      await leave?.()
      toast.add({
        title: t('trash.moved', { name }),
        icon: 'i-lucide-trash-2',
        duration: READING_TIME_MS,
        actions: can('manager')
          ? [{ label: t('common.undo'), color: 'neutral', variant: 'outline', onClick: undo }]
          : [],
      })
    })
  }
  return { perform, remove, showError }
}
