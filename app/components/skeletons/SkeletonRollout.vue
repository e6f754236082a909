<script setup lang="ts">
import type { SkeletonUpdate } from '#shared/schemas/skeletons'
import type { Column } from '../lists/DataTable.vue'

const { categoryId } = defineProps<{ categoryId: string }>()
const { t, n } = useI18n()
const { perform } = useActions()
const preview = useApiQuery(() => `categories/${categoryId}/skeleton/preview`)

const columns = computed((): Column<SkeletonUpdate['machines'][number]>[] => [
  { key: 'name', label: t('kinds.machine.one'), text: ({ name }) => name, to: ({ id }) => `/machines/${id}` },
  {
    key: 'added',
    label: t('skeletons.added'),
    text: ({ added, labels }) => (added > 0 ? `${n(added)} (${labels.join(', ')})` : '0'),
  },
  {
    key: 'matched',
    label: t('skeletons.matched'),
    text: ({ matched }) => n(matched),
    numeric: true,
    wide: true,
  },
  { key: 'removed', label: t('skeletons.removed'), text: ({ removed }) => n(removed), numeric: true },
])

async function apply(): Promise<void> {
  await perform(() => api.post(`categories/${categoryId}/skeleton/apply`), t('skeletons.applied'))
}
</script>

<!-- What the saved skeleton would change in the machines that exist. -->
<template>
  <section v-if="preview.data?.totalMachines" class="boxed border-primary/40 flex flex-col gap-3 p-3">
    <h2 class="section-title">{{ $t('skeletons.behind', preview.data.totalMachines) }}</h2>
    <p class="text-muted text-sm">{{ $t('skeletons.applyHelp') }}</p>
    <DataTable :rows="preview.data.machines" :columns :label="$t('kinds.machine.many')" class="max-h-72" />
    <UButton :label="$t('skeletons.apply')" class="self-start" loading-auto @click="apply" />
  </section>
</template>
