import { useResizeObserver } from '@vueuse/core'

/**
 * Keeps `--toast-room` at the height that the toasts take, so that pages and dialogs can end above them.
 * Called once, by the app.
 */
export function reserveToastRoom(): void {
  const { toasts } = useToast()
  const strip = shallowRef<HTMLElement | null>(null)
  // Nuxt UI draws the strip, and gives no reference to it.
  watch(toasts, () => (strip.value ??= document.querySelector<HTMLElement>('.toast-strip')))
  useResizeObserver(strip, () =>
    document.documentElement.style.setProperty('--toast-room', `${strip.value?.offsetHeight}px`),
  )
}
