import { useMediaQuery } from '@vueuse/core'

/** Tailwind's `lg`, from which the menu and a link's panel stand beside the page. */
export function useIsWide(): Readonly<Ref<boolean>> {
  return useMediaQuery('(min-width: 1024px)')
}
