import { useLocalStorage } from '@vueuse/core'
import { memoize } from 'es-toolkit'
import type { KeptPlace, PlaceSize } from '#shared/schemas/offline'
import { storageName } from '../storage-name'

export type Kept = KeptPlace & PlaceSize

const keptBy = memoize((userId: string) =>
  effectScope(true).run(() =>
    useLocalStorage<Kept[]>(storageName(`kept-${userId}`, useRuntimeConfig().app.baseURL), [], {
      writeDefaults: false,
    }),
  ),
)

/** What the user chose to keep on this device. It holds no name, and outlasts a sign-out, so that the data comes back. */
export function keptPlaces(): Ref<Kept[]> {
  return keptBy(useSession().user.value?.id ?? '') ?? ref([])
}
