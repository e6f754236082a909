import type { Warning } from '#shared/schemas/administration'

const MAX_AGE_MS = 60_000

interface HealthState {
  warnings: Ref<Warning[]>
  /** Asks again if what it knows is older than `maxAge`. A server that is away shows in every other request. */
  refresh: (maxAge?: number) => Promise<void>
}

/** What needs an administrator. It is shared by every page, so that moving about asks nothing. */
export function useHealth(): HealthState {
  const warnings = useState<Warning[]>('health', () => [])
  const askedAt = useState('health-asked-at', () => 0)
  return {
    warnings,
    async refresh(maxAge = MAX_AGE_MS) {
      if (Date.now() - askedAt.value < maxAge) return
      askedAt.value = Date.now()
      const health = await api.get('health').catch(() => undefined)
      if (health) warnings.value = health.warnings ?? []
    },
  }
}
