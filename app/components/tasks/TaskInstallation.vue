<script setup lang="ts">
const { linkId } = defineProps<{
  linkId: string
  siteId: string | null
  taskId?: string
  onPaper?: boolean
}>()
const { t } = useI18n()
const factOf = useFieldFact()
const link = useApiQuery(() => `links/${linkId}`)
const item = computed(() => link.data?.[link.data.kind])
const facts = computed(() =>
  [
    { label: t('items.reference'), value: link.data?.overrides.reference ?? item.value?.reference },
    ...[...(link.data?.contextCustomFields ?? []), ...(item.value?.customFields ?? [])].map(factOf),
  ].filter(({ value }) => value),
)
</script>

<!-- The part that a task is about: its settings on this machine, its bin and its manuals. -->
<template>
  <section v-if="item" class="flex flex-col gap-3" :aria-label="$t('tasks.where')">
    <h2 class="section-title">{{ item.name }}</h2>
    <FactList :facts />
    <div :class="{ '[&_button]:hidden': onPaper }">
      <h3 v-if="onPaper" class="text-muted mb-1 text-xs">{{ $t('stock.title') }}</h3>
      <ShelfList :item-id="item.id" :unit="item.unit" :here-id="siteId" :task-id />
    </div>
    <EquivalentList v-if="link.data" :item="{ kind: link.data.kind, id: item.id }" :here-id="siteId" />
    <template v-if="!onPaper">
      <PagedList
        v-for="(owner, index) in [{ linkId }, { [`${item.kind}Id`]: item.id }]"
        :key="index"
        v-slot="{ items }"
        :source="listOf('documents', owner)"
        :per-page="5"
        local
      >
        <DocumentList :documents="items" />
      </PagedList>
    </template>
  </section>
</template>
