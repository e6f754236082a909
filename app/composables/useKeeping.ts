import { LazyKeepDialog } from '#components'
import type { Named } from '#shared/schemas/common'
import type { KeptPlace } from '#shared/schemas/offline'
import type { MenuEntry } from '~/components/shell/ActionMenu.vue'
import { keptPlaces } from '~/offline/held/kept-places'

interface Keeping {
  /** The menu entry that keeps a place on this device, or stops doing so. */
  keepEntry: (type: KeptPlace['type'], record: Named) => MenuEntry
  stopKeeping: (id: string) => Promise<void>
}

export function useKeeping(): Keeping {
  const { t } = useI18n()
  const open = useDialog()
  const kept = keptPlaces()

  async function stopKeeping(id: string): Promise<void> {
    kept.value = kept.value.filter((place) => place.id !== id)
    await (await import('~/offline/held/refresh-held')).refreshHeld()
  }
  return {
    stopKeeping,
    keepEntry: (type, { id, name }) =>
      kept.value.some((place) => place.id === id)
        ? { label: t('offline.stopKeeping'), icon: 'i-lucide-cloud', onSelect: () => stopKeeping(id) }
        : {
            label: t('offline.keep'),
            icon: 'i-lucide-hard-drive-download',
            onSelect: () => open(LazyKeepDialog, { place: { type, id }, name }),
          },
  }
}
