import { ofetch } from 'ofetch'

/** The app opens with no network. */
export const isAppHeld = ref(false)

/** Has the browser keep the app's own files. */
export async function holdApp(): Promise<void> {
  if (import.meta.dev) return
  await ('serviceWorker' in navigator ? registerWorker() : warmCache())
}

async function registerWorker(): Promise<void> {
  const { baseURL, buildId } = useRuntimeConfig().app
  void navigator.serviceWorker.ready.then(() => (isAppHeld.value = true))
  const registration = await navigator.serviceWorker.register(`${baseURL}sw.js`)
  const offerToTakeOver = (): void => registration.waiting?.postMessage(buildId)
  const followInstall = (): void => registration.installing?.addEventListener('statechange', offerToTakeOver)
  registration.addEventListener('updatefound', followInstall)
  followInstall()
  offerToTakeOver()
}

/** Over plain HTTP, a page that is open can still load its other screens and dialogs from the browser's cache. */
async function warmCache(): Promise<void> {
  const { baseURL } = useRuntimeConfig().app
  for (const file of await ofetch<string[]>(`${baseURL}app-files.json`))
    await (await fetch(baseURL + file, { priority: 'low' })).blob()
}
