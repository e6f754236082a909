<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import type { OutlineNode } from '#shared/schemas/machines'
import type { Step } from '#shared/tree/moves'
import type { Fact } from '../shell/FactList.vue'

const { node } = defineProps<{ node: OutlineNode; nodes: OutlineNode[]; siteId: string | null }>()
defineEmits<{ step: [step: Step] }>()
const { t } = useI18n()
const { can } = useSession()
const format = useFormat()
const factOf = useFieldFact()

const link = useApiQuery(() => `links/${node.id}`)
const item = computed(() => link.data?.[node.kind])
const isPainted = useIsPainted(() => link.data)
const editedId = ref<string>()

const identity = computed((): Fact[] =>
  [
    { label: t('items.reference'), value: node.reference },
    { label: t(`kinds.${node.kind}.one`), value: item.value?.name, to: item.value && itemPath(item.value) },
    { label: t('links.place'), value: node.itemId && node.label },
    {
      label: t('items.price'),
      value: format.price(link.data?.overrides.price ?? item.value?.price ?? null, item.value?.unit),
    },
  ].filter(({ value }) => value),
)
</script>

<template>
  <ResourceState v-slot="{ data }" :resource="link">
    <LinkActions :link="data" :node :nodes @step="$emit('step', $event)" />
    <template v-if="!item">
      <EmptyState icon="i-lucide-circle-dashed" :title="$t('links.emptyPlaceHelp')" />
      <LazyLinkAttachments :link-id="data.id" />
    </template>
    <template v-else>
      <LazySharedItemForm
        v-if="editedId === item.id"
        :key="item.id"
        :item="{ ...item, kind: data.kind }"
        @close="editedId = undefined"
      />
      <div v-else class="flex items-start gap-2">
        <FactList :facts="[...identity, ...item.customFields.map(factOf)]" class="min-w-0 grow" />
        <IconButton
          v-if="can('manager')"
          icon="i-lucide-pencil"
          :label="$t('links.editItem')"
          @click="editedId = item.id"
        />
      </div>

      <section
        class="bg-elevated/50 flex flex-col gap-3 rounded-lg p-3"
        :aria-label="$t('links.onThisMachine')"
      >
        <h3 class="section-title">{{ $t('links.onThisMachine') }}</h3>
        <LazyLinkSettings v-if="can('manager')" :link="data" :item />
        <FactList
          v-else
          :facts="[
            ...data.contextCustomFields.map(factOf),
            { label: $t('links.quantity'), value: format.number(data.quantity, data.unit ?? item.unit) },
          ]"
        />
        <LazyLinkAttachments v-if="isPainted" :link-id="data.id" />
      </section>

      <h3 class="section-title -mb-2">{{ $t('stock.title') }}</h3>
      <ShelfList :item-id="item.id" :unit="item.unit" :here-id="siteId" />

      <template v-if="isPainted">
        <LazyEquivalentList :item="{ kind: data.kind, id: item.id }" :here-id="siteId" />
        <PagedList :source="listOf('documents', { [`${item.kind}Id`]: item.id })" :per-page="10" local>
          <template #heading
            ><h3 class="section-title -mb-2">{{ $t('documents.title') }}</h3></template
          >
          <template #default="{ items }"> <DocumentList :documents="items" /> </template
        ></PagedList>
        <TaskList
          :query="{ linkId: data.id, status: UNFINISHED }"
          :title="$t('tasks.title')"
          :per-page="5"
          hide-machine
          local
        />
        <ReplacementList :link-id="data.id" />
        <FoldedHistory :entity-id="data.id" />
      </template>
    </template>
  </ResourceState>
</template>
