<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { kindOfType } from '#shared/records/kinds'
import type { TrashEntry } from '#shared/schemas/history'
import type { Column } from '~/components/lists/DataTable.vue'

definePageMeta({ role: 'manager' })

const { t } = useI18n()
const format = useFormat()
const confirm = useConfirm()
const { can } = useSession()
const { perform } = useActions()
const q = useUrlParam('q')
const sort = useUrlParam('sort', '-deletedAt')

const columns = computed((): Column<TrashEntry>[] => [
  {
    key: 'name',
    label: t('common.name'),
    text: ({ name, mergedInto }) => (mergedInto ? t('trash.mergedInto', { name, heir: mergedInto }) : name),
    sortable: true,
  },
  {
    key: 'type',
    sortable: true,
    label: t('items.kind'),
    text: ({ type }) =>
      type in KIND_ICONS ? t(`kinds.${type}.one`) : t(`history.types.${kindOfType(type)?.table}`),
    wide: true,
  },
  {
    key: 'deletedAt',
    sortable: true,
    label: t('trash.deleted'),
    text: ({ deletedAt, deletedByName }) =>
      [format.instant(deletedAt), deletedByName].filter(Boolean).join(' · '),
    wide: true,
  },
])

async function restore({ id, name }: TrashEntry): Promise<void> {
  await perform(() => api.post(`trash/${id}/restore`), t('trash.restored', { name }))
}

async function purge({ id, name }: TrashEntry): Promise<void> {
  if (
    await confirm({
      title: t('trash.purgeNamed', { name }),
      description: t('trash.purgeText'),
      action: t('trash.purge'),
    })
  )
    await perform(() => api.delete(`trash/${id}`))
}
</script>

<template>
  <AppPage :title="$t('trash.title')">
    <p class="text-muted text-sm">{{ $t('trash.help', { days: LIMITS.trashDays }) }}</p>
    <SearchInput v-model="q" :label="$t('common.search')" />
    <PagedList
      v-slot="{ items }"
      :source="listOf('trash', { q, sort })"
      icon="i-lucide-trash-2"
      :empty="$t('trash.empty')"
    >
      <DataTable v-model:sort="sort" :rows="items" :columns :label="$t('trash.title')">
        <template #actions="{ row }">
          <UButton
            :label="row.mergedInto ? $t('twins.split') : $t('common.restore')"
            color="neutral"
            variant="outline"
            size="sm"
            loading-auto
            @click="restore(row)"
          />
          <IconButton
            v-if="can('admin')"
            icon="i-lucide-x"
            size="sm"
            :label="$t('trash.purgeNamed', { name: row.name })"
            @click="purge(row)"
          />
        </template>
      </DataTable>
    </PagedList>
  </AppPage>
</template>
