import { until } from '@vueuse/core'
import { askEarly } from '~/offline/device-user'
import { loadQueue } from '~/offline/queue/queue-db'
import { startOffline } from '~/offline/start-offline'

export default defineNuxtPlugin({
  name: 'offline',
  // Before the language is loaded and the router starts.
  enforce: 'pre',
  setup() {
    askEarly()
    // Signing out loads the page anew, so a page has one user.
    void until(useSession().user)
      .toBeTruthy()
      .then(async ({ id }) => {
        // A browser that stores nothing works online only.
        await loadQueue().catch(() => undefined)
        onNuxtReady(() => startOffline(id))
      })
  },
})
