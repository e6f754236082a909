import { useMediaQuery } from '@vueuse/core'

/** Whether the window reaches Tailwind's `lg` width, where the menu and a link's panel fit beside the page. */
export function useIsWide(): Readonly<Ref<boolean>> {
  return useMediaQuery('(min-width: 1024px)')
}
