import { QueryCache, QueryClient } from '@tanstack/vue-query'

export const queryClient = new QueryClient({
  queryCache: new QueryCache({
    onError(error, query) {
      const status = error instanceof ApiError ? error.body.statusCode : undefined
      // The session ended. Loading the page anew leads through sign-in and back here.
      if (status === 401) location.reload()
      // The last answer is kept through other errors, so that a form built on it stays on screen.
      if (status === 403 || status === 404) query.setState({ data: undefined })
    },
  }),
  defaultOptions: {
    queries: {
      // A plant's server may answer while the browser believes that it is offline.
      networkMode: 'always',
      refetchOnReconnect: true,
      retry: false,
      // Each read gives new objects, so that a list goes back to the server's order after a reordering that failed.
      structuralSharing: false,
    },
  },
})

let latest = Promise.resolve()

/** Rises with each reload, for what else must follow a write. */
export const reloadCount = ref(0)

/** After a write, everything on screen is read again, and the rest when it next shows: nothing tracks what depends on what. */
export async function reloadQueries(): Promise<void> {
  reloadCount.value++
  // Reads under way are cancelled, since one that began before the write may not include it.
  latest = queryClient.cancelQueries().then(() => queryClient.invalidateQueries())
  // If another reload starts meanwhile, this waits for that one too.
  for (let awaited; awaited !== latest;) await (awaited = latest)
}

/** The answer that a path last gave on this page, if any. */
export function lastRead<Path extends string>(path: KnownPath<'GET', Path>): Answer<'GET', Path> | undefined {
  return queryClient.getQueriesData<Answer<'GET', Path>>({ queryKey: [path] }).find(([, data]) => data)?.[1]
}
