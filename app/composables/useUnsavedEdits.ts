import { useEventListener } from '@vueuse/core'
import type { RouteLocationNormalized } from 'vue-router'

const forms = shallowReactive(new Set<() => boolean>())

/** The parts of the query that decide which forms are on screen. */
const VIEW_KEYS = ['tab', 'link', 'task']

export function useUnsavedEdits(isDirty: () => boolean): void {
  forms.add(isDirty)
  onScopeDispose(() => forms.delete(isDirty))
}

export function hasUnsavedEdits(): boolean {
  return [...forms].some((isDirty) => isDirty())
}

/** Asks before unsaved edits are left behind. Called once, by the app. */
export function guardUnsavedEdits(): void {
  const confirmDiscard = useDiscardPrompt()
  const viewOf = ({ path, query }: RouteLocationNormalized): string =>
    [path, ...VIEW_KEYS.map((key) => query[key])].join()

  useRouter().beforeEach((to, from) => viewOf(to) === viewOf(from) || !hasUnsavedEdits() || confirmDiscard())
  useEventListener('beforeunload', (event) => hasUnsavedEdits() && event.preventDefault())
}

export function useDiscardPrompt(): () => Promise<boolean> {
  const { t } = useI18n()
  const confirm = useConfirm()
  return () =>
    confirm({
      title: t('unsaved.title'),
      description: t('unsaved.description'),
      action: t('unsaved.discard'),
    })
}
