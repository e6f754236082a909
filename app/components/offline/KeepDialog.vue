<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { LIMITS } from '#shared/limits'
import type { KeptPlace } from '#shared/schemas/offline'
import { keptPlaces } from '~/offline/held/kept-places'
import { refreshHeld } from '~/offline/held/refresh-held'

const { place } = defineProps<{ place: KeptPlace; name: string }>()
const { t } = useI18n()
const format = useFormat()
const size = useApiQuery('offline/size', { ...place })
const holdsFiles = isSecureContext
const room = computedAsync(async () => {
  const { quota = Infinity, usage = 0 } = holdsFiles ? await navigator.storage.estimate() : {}
  return quota - usage
}, Infinity)

async function keep(): Promise<void> {
  const kept = keptPlaces()
  if (kept.value.length >= LIMITS.held.kept)
    throw invalidInput('', t('offline.tooManyKept', { limit: LIMITS.held.kept }))
  kept.value = [...kept.value, { ...place, ...(size.data ?? (await api.get('offline/size', { ...place }))) }]
  if (holdsFiles) void navigator.storage.persist()
  void refreshHeld()
}
</script>

<template>
  <FormDialog
    :title="$t('offline.keep')"
    :description="name"
    :action="$t('offline.keepAction')"
    :success="$t('offline.keeping')"
    :submit="keep"
  >
    <ResourceState v-slot="{ data }" :resource="size">
      <p class="text-highlighted font-medium">
        {{ $t('locations.machineCount', data.machines) }} ·
        {{ $t('offline.fileCount', { size: format.fileSize(data.bytes) }, data.files) }}
      </p>
      <p class="text-muted text-sm">
        {{ holdsFiles ? $t('offline.keepHelp') : $t('offline.keepWithoutFiles') }}
      </p>
      <UAlert
        v-if="data.bytes > room"
        color="warning"
        variant="subtle"
        :title="$t('offline.tooLittleRoom', { size: format.fileSize(room) })"
      />
    </ResourceState>
  </FormDialog>
</template>
