/** False until the browser has drawn a component once. What lies below the fold can wait for that. */
export function useIsPainted(isReady: () => unknown): Ref<boolean> {
  const isPainted = ref(false)
  watch(
    isReady,
    (ready) => ready && requestAnimationFrame(() => setTimeout(() => (isPainted.value = true))),
    {
      immediate: true,
      flush: 'post',
    },
  )
  return isPainted
}
