<script setup lang="ts">
definePageMeta({ needsServer: true })

const { t } = useI18n()
const machineId = useUrlParam('machineId')
const otherId = useUrlParam('otherId')
const machine = useApiQuery(() => (machineId.value ? `machines/${machineId.value}` : undefined))
const other = useApiQuery(() => (otherId.value ? `machines/${otherId.value}` : undefined))
const category = useApiQuery(() =>
  machine.data?.categoryId ? `categories/${machine.data.categoryId}` : undefined,
)
const skeletonName = computed(() =>
  category.data?.skeleton.length ? t('compare.skeletonOf', { name: category.data.name }) : undefined,
)
const otherName = computed(() => (otherId.value ? other.data?.name : skeletonName.value))
</script>

<template>
  <AppPage
    :title="$t('compare.title')"
    :parent="machine.data && { label: machine.data.name, to: `/machines/${machineId}` }"
  >
    <div class="grid max-w-5xl grid-cols-2 gap-3 *:min-w-0">
      <UFormField :label="$t('kinds.machine.one')"
        ><RecordSelect v-model="machineId" path="machines"
      /></UFormField>
      <UFormField :label="$t('compare.with')">
        <RecordSelect
          v-model="otherId"
          path="machines"
          :query="{ retired: 'any' }"
          :placeholder="skeletonName"
          :clearable="!!skeletonName"
        />
      </UFormField>
    </div>
    <PagedList
      v-if="machine.data && otherName"
      v-slot="{ items }"
      :source="listOf(`machines/${machineId}/comparison`, { otherId })"
      icon="i-lucide-equal"
      :empty="$t('compare.same')"
    >
      <ul class="boxed-list max-w-5xl text-sm" :aria-label="$t('compare.differences')">
        <DifferenceLine
          v-for="(difference, index) in items"
          :key="index"
          :difference
          :machine-ids="[machineId, otherId]"
        />
      </ul>
    </PagedList>
    <EmptyState v-else icon="i-lucide-git-compare" :title="$t('compare.choose')" class="max-w-5xl" />
  </AppPage>
</template>
