import type { Role } from '#shared/roles'

declare module '#app' {
  interface PageMeta {
    /** The lowest role that may open the page. The default is `viewer`. */
    role?: Role | 'signedOut'
  }
}

export default defineNuxtRouteMiddleware(async (to) => {
  const { session, user, can, load } = useSession()
  if (!session.value) await load()

  if (session.value?.needsSetup) return to.path === '/setup' ? undefined : navigateTo('/setup')
  if (to.path === '/setup') return navigateTo('/')
  if (to.meta.role === 'signedOut') return user.value && navigateTo('/')
  if (!user.value)
    return navigateTo({ path: '/sign-in', query: to.fullPath === '/' ? {} : { next: to.fullPath } })
  if (!can(to.meta.role ?? 'viewer')) return navigateTo('/')
})
