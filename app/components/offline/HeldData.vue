<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { sumBy } from 'es-toolkit'
import { isOnline } from '~/offline/connection'
import { heldDb, readState, readSummaries } from '~/offline/held/held-db'
import { keptPlaces } from '~/offline/held/kept-places'
import { refreshHeld } from '~/offline/held/refresh-held'
import { refreshStatus } from '~/offline/held/refresh-status'
import { isAppHeld } from '~/offline/hold-app'

const { t } = useI18n()
const format = useFormat()
const kept = keptPlaces()
const { stopKeeping } = useKeeping()

const held = computedAsync(async () => {
  // It is read again when a refresh begins or ends.
  void refreshStatus.isRunning
  const state = await readState()
  return (
    state?.scope && {
      ...state,
      scope: state.scope,
      packs: await readSummaries(),
      files: await (await heldDb()).getAll('files'),
    }
  )
})

const facts = computed(() => {
  const { packs = [], files = [], refreshedAt } = held.value ?? {}
  const count = (type: string): string => format.count(packs.filter((pack) => pack.type === type).length)
  return [
    { label: t('kinds.machine.many'), value: count('machine') },
    { label: t('tasks.title'), value: count('task') },
    { label: t('offline.catalogItems'), value: count('item') },
    { label: t('offline.size'), value: format.fileSize(sumBy([...packs, ...files], ({ size }) => size)) },
    {
      label: t('offline.refreshed'),
      value: refreshedAt ? format.instant(new Date(refreshedAt).toISOString()) : '',
    },
    { label: t('offline.opensOffline'), value: isAppHeld.value ? t('common.yes') : t('common.no') },
  ]
})

const places = computed(() =>
  kept.value.map((place) => ({
    ...place,
    name: held.value?.scope.places.find(({ id }) => id === place.id)?.name,
  })),
)
</script>

<template>
  <section class="flex flex-col gap-3" :aria-label="$t('offline.held')">
    <h2 class="section-title">{{ $t('offline.held') }}</h2>
    <p class="text-muted text-sm">{{ $t('offline.heldHelp') }}</p>
    <FactList :facts />
    <UAlert v-if="held?.scope.isCut" color="warning" variant="subtle" :title="$t('offline.isCut')" />
    <UAlert
      v-if="refreshStatus.failure === 'other'"
      color="warning"
      variant="subtle"
      :title="$t('offline.refreshFailed')"
    />
    <ul v-if="places.length > 0" class="boxed-list text-sm" :aria-label="$t('offline.kept')">
      <li v-for="place in places" :key="place.id" class="flex items-center gap-2 p-3">
        <div class="min-w-0 grow wrap-anywhere">
          <p class="text-highlighted font-medium">
            {{ place.name ?? (refreshStatus.isRunning ? '…' : $t('offline.placeGone')) }}
          </p>
          <p class="text-muted text-xs">
            {{ $t('locations.machineCount', place.machines) }} ·
            {{ $t('offline.fileCount', { size: format.fileSize(place.bytes) }, place.files) }}
          </p>
        </div>
        <UButton
          :label="$t('offline.stopKeeping')"
          color="neutral"
          variant="outline"
          class="shrink-0"
          @click="stopKeeping(place.id)"
        />
      </li>
    </ul>
    <div class="flex flex-wrap items-center gap-3">
      <UButton
        :label="$t('offline.refresh')"
        icon="i-lucide-refresh-cw"
        color="neutral"
        variant="outline"
        :loading="refreshStatus.isRunning"
        :disabled="!isOnline"
        @click="refreshHeld"
      />
      <span v-if="refreshStatus.filesLeft > 0" class="text-muted text-sm">{{
        $t('offline.filesLeft', refreshStatus.filesLeft)
      }}</span>
    </div>
  </section>
</template>
