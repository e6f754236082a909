import type { Place } from '#shared/paths'
import { faultDraftName, filesOfDraft } from '~/offline/queue/draft-names'
import { keepDraft, readDraft } from '~/offline/queue/kept-drafts'

const NAME = 'open fault'
/** How long another tab gets to say that it has the form open. */
const REPLY_MS = 300

/** Notes that the form of a fault is open, until it closes. */
export function useOpenFault(place: Place): void {
  void keepDraft(NAME, { ...place })
  const tabs = new BroadcastChannel(NAME)
  tabs.onmessage = ({ data }) => data === 'ask' && tabs.postMessage('open')
  onScopeDispose(() => {
    tabs.close()
    void keepDraft(NAME)
  })
}

function isOpenInAnotherTab(): Promise<boolean> {
  const tabs = new BroadcastChannel(NAME)
  tabs.postMessage('ask')
  return new Promise<boolean>((resolve) => {
    tabs.onmessage = ({ data }) => data === 'open' && resolve(true)
    setTimeout(resolve, REPLY_MS, false)
  }).finally(() => tabs.close())
}

/** Opens the fault that was being typed when the page was reloaded, or the browser killed. */
export function useInterruptedFault(): void {
  const { reportFault } = useTaskActions()
  onMounted(async () => {
    const place = await readDraft<Place>(NAME)
    const name = place && faultDraftName(place)
    if (!place || !name || (await isOpenInAnotherTab())) return
    if ((await readDraft(name)) ?? (await readDraft(filesOfDraft(name)))) reportFault(place)
    else await keepDraft(NAME)
  })
}
