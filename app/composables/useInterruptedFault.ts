import type { Place } from '#shared/paths'
import { filesOfDraft, keepDraft, readDraft } from '~/offline/queue/kept-drafts'

const NAME = 'open fault'

/** Notes that the form of a fault is open, until it closes. */
export function useOpenFault(place: Place): void {
  void keepDraft(NAME, { ...place })
  onScopeDispose(() => keepDraft(NAME))
}

export const faultDraftName = ({ machineId, linkId }: Place): string => `fault ${linkId ?? machineId}`

/** Opens the fault that was being typed when the page was reloaded, or the browser killed. */
export function useInterruptedFault(): void {
  const { reportFault } = useTaskActions()
  onMounted(async () => {
    const place = await readDraft<Place>(NAME)
    const name = place && faultDraftName(place)
    if (!place || !name) return
    if ((await readDraft(name)) ?? (await readDraft(filesOfDraft(name)))) reportFault(place)
    else await keepDraft(NAME)
  })
}
