import { useEventListener, useIntervalFn, whenever } from '@vueuse/core'
import { debounce } from 'es-toolkit'
import { isOnline, reachServer } from './connection'
import { recall, rememberedKey } from './device-user'
import { holdApp } from './hold-app'
import { withRealIds } from './queue/queue-state'
import { sendQueue } from './queue/send-queue'

const REFRESH_EVERY_MS = 3 * 60_000
/** Long enough for a page to have loaded, and for a run of edits to make one refresh. */
const SETTLE_MS = 1500
const HELD_PAGES = /^\/(machines|composants|pieces|products|tasks)\/([^/]+)$/

/** The code of the held data is left out of the start script. If it fails, the next refresh tries again, or says why. */
async function withHeld(work: (held: typeof import('./held/refresh-held')) => Promise<void>): Promise<void> {
  await import('./held/refresh-held').then(work).catch(() => undefined)
}

/** Keeps the queue moving and the device's copy fresh, for as long as the page of a signed-in user is open. */
export function startOffline(userId: string): void {
  const refreshSoon = debounce(() => void withHeld(({ refreshHeld }) => refreshHeld()), SETTLE_MS)
  let isAppFetched = false
  function catchUp(): void {
    sendQueue()
    if (document.hidden) return
    if (!isOnline.value) return void reachServer()
    refreshSoon()
    if (!isAppFetched)
      holdApp().then(
        () => (isAppFetched = true),
        () => undefined,
      )
  }

  whenever(isOnline, () => {
    catchUp()
    void reloadQueries()
  })
  useEventListener(window, ['online', 'offline'], () => void reachServer())
  useEventListener(document, 'visibilitychange', catchUp)
  useIntervalFn(catchUp, REFRESH_EVERY_MS)
  watch(reloadCount, () => isOnline.value && refreshSoon())

  const { currentRoute } = useRouter()
  watch(
    () => withRealIds(HELD_PAGES.exec(currentRoute.value.path)?.[2] ?? ''),
    (id) => {
      if (!/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id)) return
      void withHeld(({ noteOpened }) => noteOpened(id)).then(refreshSoon)
    },
    { immediate: true },
  )

  // Another tab has signed out, or signed someone else in.
  useEventListener(window, 'storage', ({ key }) => {
    if (key === rememberedKey() && recall()?.session.user?.id !== userId) location.reload()
  })
  catchUp()
}
