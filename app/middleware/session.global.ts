import type { Role } from '#shared/roles'

declare module '#app' {
  interface PageMeta {
    /** The lowest role that may open the page. The default is `viewer`. */
    role?: Role | 'signedOut' | 'anyone'
    /** The page is of no use while the server is away, and says so. */
    needsServer?: true
  }
}

export default defineNuxtRouteMiddleware(async (to) => {
  const { session, user, can, load } = useSession()
  if (!session.value) await load()

  if (session.value?.needsSetup) return to.path === '/setup' ? undefined : navigateTo('/setup')
  if (to.path === '/setup') return navigateTo('/')
  if (to.meta.role === 'signedOut') return user.value && navigateTo('/')
  if (to.meta.role === 'anyone') return
  if (!user.value && to.name === 'q-code' && (await takesRequests(String(to.params.code))))
    return navigateTo(`/report/${to.params.code}`, { replace: true })
  if (!user.value)
    return navigateTo({ path: '/sign-in', query: to.fullPath === '/' ? {} : { next: to.fullPath } })
  if (!can(to.meta.role ?? 'viewer')) return navigateTo('/')
  // Older links name a task in the query of any page.
  if (to.query.task)
    return navigateTo({ path: `/tasks/${to.query.task}`, query: { doc: to.query.doc } }, { replace: true })
})

function takesRequests(code: string): Promise<boolean> {
  return api.get(`public/labels/${encodeURIComponent(code)}`).then(
    () => true,
    () => false,
  )
}
