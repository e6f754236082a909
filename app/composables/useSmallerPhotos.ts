import { useLocalStorage } from '@vueuse/core'
import { limitAsync, sumBy } from 'es-toolkit'

interface Versions {
  original: File
  smaller: File
}

/** Whether large photos are sent smaller. The choice belongs to the device, whose network it is about. */
export function useSendsSmaller(): Ref<boolean> {
  return useLocalStorage('smaller-photos', false, { writeDefaults: false })
}

/** One at a time, since a decoded photo takes some 50 MB of a phone's memory. */
export const shrinkInTurn: (file: File) => Promise<File> = limitAsync(shrinkPhoto, 1)

/**
 * Keeps each large photo of a list at the size that the user chose, by swapping it with its other version.
 * It gives the bytes of those photos at both sizes, or nothing when the list has none.
 */
export function useSmallerPhotos(
  files: Ref<File[]>,
): ComputedRef<Record<keyof Versions, number> | undefined> {
  const sendsSmaller = useSendsSmaller()
  /** Each pair is found by either of its files. */
  const versions = shallowReactive(new WeakMap<File, Versions>())

  async function prepare(original: File): Promise<void> {
    versions.set(original, { original, smaller: original })
    const pair = { original, smaller: await shrinkInTurn(original) }
    versions.set(original, pair).set(pair.smaller, pair)
  }
  watch(files, () => files.value.filter((file) => !versions.has(file)).forEach(prepare), { immediate: true })

  watch(
    () =>
      files.value.map((file) => versions.get(file)?.[sendsSmaller.value ? 'smaller' : 'original'] ?? file),
    (chosen) => chosen.some((file, index) => file !== files.value[index]) && (files.value = chosen),
  )

  return computed(() => {
    const photos = files.value
      .flatMap((file) => versions.get(file) ?? [])
      .filter(({ original, smaller }) => original !== smaller)
    const bytes = (version: keyof Versions): number => sumBy(photos, (photo) => photo[version].size)
    return photos.length > 0 ? { original: bytes('original'), smaller: bytes('smaller') } : undefined
  })
}
