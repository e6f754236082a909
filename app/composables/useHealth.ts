import { useQuery } from '@tanstack/vue-query'
import type { Warning } from '#shared/schemas/administration'

const MAX_AGE_MS = 60_000

/** The warnings for administrators. They are read once a minute, and not again on each page. */
export function useHealth(): { warnings: ComputedRef<Warning[]>; reload: () => Promise<unknown> } {
  const { data, refetch } = useQuery({
    queryKey: ['health'],
    queryFn: () => api.get('health'),
    staleTime: MAX_AGE_MS,
    refetchInterval: MAX_AGE_MS,
  })
  return { warnings: computed(() => data.value?.warnings ?? []), reload: () => refetch() }
}
