<script setup lang="ts">
import { CATALOG_KINDS, itemPath } from '#shared/kinds'
import type { PartsList } from '#shared/schemas/machines'
import type { Column } from '../lists/DataTable.vue'

const LINES_PER_PAGE = 200
const NAMES_PER_NOTE = 10

const { machineId } = defineProps<{ machineId: string }>()
const { t } = useI18n()
const format = useFormat()
const list = useApiQuery(() => `machines/${machineId}/parts-list`)
const page = ref(1)

const columns = computed((): Column<PartsList['lines'][number]>[] => [
  {
    key: 'name',
    label: t('common.name'),
    text: ({ name }) => name,
    to: ({ kind, itemId }) => itemPath({ kind, id: itemId }),
  },
  { key: 'reference', label: t('items.reference'), text: ({ reference }) => reference },
  { key: 'kind', label: t('items.kind'), text: ({ kind }) => t(`kinds.${kind}.one`), wide: true },
  {
    key: 'quantity',
    label: t('links.quantity'),
    text: ({ quantity, unit }) => format.number(quantity, unit),
    numeric: true,
  },
  {
    key: 'price',
    label: t('items.price'),
    text: ({ price, priceUnit }) => format.price(price, priceUnit),
    numeric: true,
    wide: true,
  },
  {
    key: 'cost',
    label: t('partsList.cost'),
    text: ({ cost }) => format.price(cost),
    numeric: true,
    wide: true,
  },
])

function notesOf({ lines }: PartsList): { note: string; names: string }[] {
  return [...new Set(lines.flatMap(({ note }) => note ?? []))].map((note) => {
    const names = [...new Set(lines.filter((line) => line.note === note).map(({ name }) => name))]
    return {
      note,
      names: names.slice(0, NAMES_PER_NOTE).join(', ') + (names.length > NAMES_PER_NOTE ? '…' : ''),
    }
  })
}
</script>

<template>
  <ResourceState v-slot="{ data }" :resource="list">
    <EmptyState v-if="data.lines.length === 0" icon="i-lucide-list" :title="$t('tree.empty')" />
    <template v-else>
      <FactList
        :facts="[
          {
            label: $t('partsList.total'),
            value: format.price(data.totalCost),
            note: data.unpricedLines > 0 ? $t('partsList.unpriced', data.unpricedLines) : undefined,
            warning: true,
          },
          ...CATALOG_KINDS.map((kind) => ({
            label: $t('partsList.costOf', { kind: $t(`kinds.${kind}.many`) }),
            value: format.price(data.costByKind[kind]),
          })),
        ]"
      />
      <UAlert
        v-for="{ note, names } in notesOf(data)"
        :key="note"
        :title="$t(`partsList.notes.${note}`)"
        :description="names"
        :color="note === 'unitAssumed' ? 'neutral' : 'warning'"
        icon="i-lucide-ruler"
        variant="subtle"
      />
      <DataTable
        :rows="data.lines.slice((page - 1) * LINES_PER_PAGE, page * LINES_PER_PAGE)"
        :columns
        :label="$t('partsList.title')"
      />
      <UPagination
        v-if="data.lines.length > LINES_PER_PAGE"
        v-model:page="page"
        :total="data.lines.length"
        :items-per-page="LINES_PER_PAGE"
        :sibling-count="1"
        size="sm"
        class="self-end"
      />
    </template>
  </ResourceState>
</template>
