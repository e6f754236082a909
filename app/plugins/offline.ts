import { until } from '@vueuse/core'
import { loadQueue } from '~/offline/queue/queue-db'
import { startOffline } from '~/offline/start-offline'

export default defineNuxtPlugin(() => {
  const { user } = useSession()
  // Signing out loads the page anew, so a page has one user.
  void until(user)
    .toBeTruthy()
    .then(async ({ id }) => {
      // A browser that stores nothing works online only.
      await loadQueue().catch(() => undefined)
      onNuxtReady(() => startOffline(id))
    })
})
