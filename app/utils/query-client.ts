import { QueryCache, QueryClient } from '@tanstack/vue-query'

export const queryClient = new QueryClient({
  queryCache: new QueryCache({
    // The session ended. Loading the page anew leads through sign-in and back here.
    onError: (error) => error instanceof ApiError && error.body.statusCode === 401 && location.reload(),
  }),
  defaultOptions: {
    queries: {
      // A plant's server may answer while the browser believes that it is offline.
      networkMode: 'always',
      refetchOnReconnect: true,
      retry: false,
      // Each read gives new objects, so that a list that was reordered in vain goes back to the server's order.
      structuralSharing: false,
    },
  },
})

let latest = Promise.resolve()

/** After a write, everything on screen is read again, and the rest when it next shows: nothing tracks what depends on what. */
export async function reloadQueries(): Promise<void> {
  // A read that began before the write may not hold it.
  latest = queryClient.cancelQueries().then(() => queryClient.invalidateQueries())
  // A reload that is overtaken by another is over only when that one is.
  for (let awaited; awaited !== latest;) await (awaited = latest)
}
