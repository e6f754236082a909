<script setup lang="ts">
import { LazyLocationDialog } from '#components'
import type { Location } from '#shared/schemas/locations'
import type { MenuEntry } from '../shell/ActionMenu.vue'

const { siteId } = defineProps<{ siteId: string }>()
const { t } = useI18n()
const { can } = useSession()
const { remove } = useActions()
const open = useDialog()
const exportEntries = useExport()
const { keepEntry } = useKeeping()

const listEntries = computed((): MenuEntry[] => [
  can('manager') && {
    label: t('home.steps.import.action'),
    icon: 'i-lucide-file-up',
    to: { path: '/imports', query: { kind: 'location', siteId } },
  },
  ...exportEntries('locations/export', { siteId }),
])

function entriesFor(location: Location): MenuEntry[] {
  const keep = keepEntry('location', location)
  if (!can('manager')) return [keep]
  return [
    keep,
    {
      label: t('locations.addInside'),
      icon: 'i-lucide-plus',
      onSelect: () => open(LazyLocationDialog, { siteId, parentId: location.id }),
    },
    {
      label: t('locations.renameOrMove'),
      icon: 'i-lucide-pencil',
      onSelect: () => open(LazyLocationDialog, { siteId, location }),
    },
    {
      label: t('common.delete'),
      icon: 'i-lucide-trash-2',
      color: 'error',
      onSelect: () => remove('locations', location),
    },
  ]
}
</script>

<template>
  <div class="flex max-w-3xl flex-col gap-4">
    <div class="flex items-center gap-2">
      <UButton
        v-if="can('manager')"
        :label="$t('locations.new')"
        icon="i-lucide-plus"
        @click="open(LazyLocationDialog, { siteId })"
      />
      <ActionMenu :subject="$t('locations.title')" :entries="listEntries" />
    </div>
    <PagedList
      :source="listOf('locations', { siteId })"
      :per-page="200"
      icon="i-lucide-map-pinned"
      :empty="$t('locations.empty')"
    >
      <template v-if="can('manager')" #empty
        ><UButton
          :label="$t('locations.first')"
          variant="outline"
          @click="open(LazyLocationDialog, { siteId })"
      /></template>
      <template #default="{ items }"
        ><ul class="boxed-list" :aria-label="$t('locations.title')">
          <li
            v-for="location in items"
            :key="location.id"
            class="flex min-h-11 items-center gap-2 pe-2 text-sm"
            :aria-level="location.path.length"
            :style="{ paddingInlineStart: `${location.path.length * 1.25 - 0.5}rem` }"
          >
            <UIcon
              :name="location.parentId ? 'i-lucide-corner-down-right' : 'i-lucide-map-pinned'"
              class="text-dimmed size-4 shrink-0"
            />
            <NuxtLink
              :to="{ path: '/machines', query: { locationId: location.id } }"
              class="link min-w-0 py-2.5 wrap-anywhere"
              >{{ location.name }}</NuxtLink
            >
            <span class="text-muted ms-auto shrink-0 text-xs">{{
              $t('locations.machineCount', location.machineCount)
            }}</span>
            <ActionMenu :subject="location.name" :entries="entriesFor(location)" />
          </li></ul
      ></template>
    </PagedList>
  </div>
</template>
