import { useQuery } from '@tanstack/vue-query'

const MOST_SHOWN = 99
const MAX_AGE_MS = 30_000

/** How many notifications the user has not read, as a number and as the text of a badge. */
export function useUnreadCount(): { count: ComputedRef<number>; shown: ComputedRef<string> } {
  // A failure shows no count. It must not lead to the sign-in page either, since someone may be typing.
  const { data: unread } = useQuery({
    queryKey: ['unread'],
    queryFn: () =>
      api.get('notifications', { unread: true, itemsPerPage: 1, countUpTo: MOST_SHOWN + 1 }).then(
        ({ totalItems }) => totalItems,
        () => 0,
      ),
    staleTime: MAX_AGE_MS,
    refetchInterval: MAX_AGE_MS,
  })
  const count = computed(() => unread.value ?? 0)
  return { count, shown: computed(() => (count.value > MOST_SHOWN ? `${MOST_SHOWN}+` : String(count.value))) }
}
