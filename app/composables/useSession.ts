import { roleAllows, type Role } from '#shared/roles'
import type { Session, User } from '#shared/schemas/accounts'
import { loadSession } from '~/offline/device-user'

interface SessionState {
  session: Ref<Session | undefined>
  user: ComputedRef<User | undefined>
  /** Whether the user has this role. It only decides what the page offers: the server enforces access. */
  can: (role: Role) => boolean
  load: () => Promise<void>
}

export function useSession(): SessionState {
  const session = useState<Session | undefined>('session')
  const user = computed(() => session.value?.user ?? undefined)
  return {
    session,
    user,
    can: (role) => user.value !== undefined && roleAllows(user.value.role, role),
    async load() {
      session.value = await loadSession()
    },
  }
}
