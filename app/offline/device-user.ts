import type { Session, User } from '#shared/schemas/accounts'
import { reachServer } from './connection'
import { forgetSentWrites } from './queue/queue-db'
import { storageName } from './storage-name'

// The device remembers who is signed in, so that the app opens with no network. What it holds is that user's alone.

interface Remembered {
  session: Session
  /** The user signed out while the server was away, so their cookie is still valid. */
  owesSignOut?: boolean
}

export const rememberedKey = (): string => storageName('session', useRuntimeConfig().app.baseURL)

export function recall(): Remembered | undefined {
  try {
    return JSON.parse(localStorage.getItem(rememberedKey()) ?? 'null') ?? undefined
  } catch {
    return undefined
  }
}

function remember(remembered: Remembered): void {
  try {
    localStorage.setItem(rememberedKey(), JSON.stringify(remembered))
  } catch {
    // A browser that stores nothing works online only.
  }
}

/** What decides which records a user sees. */
export function accessOf(user: User | null | undefined): string {
  return user ? [user.id, user.role, ...user.siteIds.toSorted()].join() : ''
}

async function forgetHeld(): Promise<void> {
  const { wipeHeld } = await import('./held/held-db')
  await wipeHeld()
  queryClient.removeQueries({ type: 'inactive' })
  await forgetSentWrites().catch(() => undefined)
}

/** Takes the server's word for who is signed in. If that user or their access has changed, what was held is wiped. */
export async function adoptSession(session: Session): Promise<void> {
  const before = recall()?.session.user
  const hasChanged = before && accessOf(before) !== accessOf(session.user)
  if (hasChanged) await forgetHeld()
  remember({ session })
  const shown = useSession().session
  if (!hasChanged || !session.user || session.user.id !== shown.value?.user?.id) return
  shown.value = session
  void reloadQueries()
}

let earlyAnswer: Promise<Session | undefined> | undefined

/** Asks who is signed in while the app is still starting. `loadSession` then has no need to wait. */
export function askEarly(): void {
  const remembered = recall()
  if (remembered && !remembered.owesSignOut) earlyAnswer = reachServer()
}

/** The session as the server tells it or, with no network, as it last did. */
export async function loadSession(): Promise<Session> {
  const remembered = recall()
  if (remembered?.owesSignOut && !(await endSession())) return remembered.session
  const session = await (remembered ? (earlyAnswer ?? reachServer()) : api.get('auth/session'))
  earlyAnswer = undefined
  if (session) await adoptSession(session)
  return session ?? remembered?.session ?? api.get('auth/session')
}

/** Ends the session on the server. False means that the server was away. */
export async function endSession(): Promise<boolean> {
  if (!(await reachServer())) return false
  await api.post('auth/sign-out')
  const session = recall()?.session
  if (session) remember({ session: { ...session, user: null } })
  return true
}

/** With no network, the device forgets the user at once, and tells the server at the next contact. */
export async function signOutOfDevice(session: Session): Promise<void> {
  remember({ session: { ...session, user: null, currency: null }, owesSignOut: true })
  await forgetHeld()
  await endSession().catch(() => undefined)
}
