<script setup lang="ts">
import { LazyBulkDialog, LazyMergeDialog } from '#components'
import { itemPath, KINDS, type CatalogKind, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { pathText } from '#shared/locations'
import { Decimal } from '#shared/numbers/decimal'
import { linkPath } from '#shared/paths'
import type { CustomField } from '#shared/schemas/fields'
import type { ListedItem } from '#shared/schemas/items'
import type { Column } from '../lists/DataTable.vue'
import type { Fact } from '../shell/FactList.vue'

const {
  kind,
  query,
  fields = [],
  editableFields,
} = defineProps<{
  kind: ItemKind
  query: Query
  /** The custom fields to show as columns. */
  fields?: CustomField[]
  /** If this is given, rows can be selected and these fields edited on all of them at once. */
  editableFields?: CustomField[]
}>()
const { t } = useI18n()
const format = useFormat()
const factOf = useFieldFact()
const open = useDialog()
const { perform } = useActions()
const sort = useItemSort(kind)
const isGrouped = computed(() => sort.value === 'location')
const isFiltered = computed(() => Object.values(query).some((value) => String(value ?? '') !== ''))
const selected = ref<string[]>([])

watch(
  () => JSON.stringify(query),
  () => (selected.value = []),
)

function fieldColumn(field: CustomField): Column<ListedItem> {
  const factOn = ({ customFields = [] }: ListedItem): Fact | undefined =>
    customFields.filter(({ id }) => id === field.id).map(factOf)[0]
  return {
    key: `field.${field.id}`,
    label: field.name,
    text: (item) => factOn(item)?.value,
    to: (item) => factOn(item)?.to,
    sortable: true,
    numeric: field.type === 'number',
  }
}

/** A plant that uses neither criticality nor locations is shown no column for them. */
function machineColumns(machines: ListedItem[]): Column<ListedItem>[] {
  const site: Column<ListedItem> = {
    key: 'siteName',
    label: t('sites.one'),
    text: ({ siteName }) => siteName,
  }
  const optional: Column<ListedItem>[] = [
    { key: 'location', label: t('locations.one'), text: ({ locationPath }) => pathText(locationPath) },
    { key: 'criticality', label: t('machines.criticality'), text: ({ criticality }) => criticality },
  ]
  return [site, ...optional.filter(({ text }) => machines.some((machine) => text?.(machine)))]
    .filter(({ key }) => !isGrouped.value || key === 'criticality')
    .map((column) => ({ ...column, sortable: true, wide: true }))
}

/** Nor is one that plans no work shown a column for it. */
function statusColumns(machines: ListedItem[]): Column<ListedItem>[] {
  const hasJobs = machines.some(({ status }) => status?.nextJob)
  return [
    { key: 'state', label: t('machines.state'), wide: true },
    ...(hasJobs ? [{ key: 'nextJob', label: t('machines.nextJob'), wide: true }] : []),
  ]
}

/** A plant that keeps no stock is shown no column for it. With several sites, the stock is their sum. */
function stockColumns(items: ListedItem[]): Column<ListedItem>[] {
  const sumOf = ({ stock = [], unit }: ListedItem, key: 'quantity' | 'minimum'): string | undefined => {
    const numbers = stock.flatMap((shelf) => shelf[key] ?? [])
    return numbers.length > 0 ? format.number(Decimal.sum(...numbers).toFixed(), unit) : undefined
  }
  const columns: Column<ListedItem>[] = [
    {
      ...{ key: 'usage', label: t('usages.title'), wide: true },
      text: ({ usage }) =>
        usage && usage.machineCount > 1 ? t('plans.machines', usage.machineCount) : usage?.machines[0]?.name,
      to: (item) => (item.usage?.machineCount ? `${itemPath(item)}?tab=usages` : undefined),
    },
    {
      key: 'bin',
      label: t('stock.bin'),
      text: ({ stock = [] }) => stock.flatMap(({ bin }) => bin ?? []).join(', '),
      wide: true,
    },
    {
      key: 'stock',
      label: t('stock.title'),
      text: (item) => sumOf(item, 'quantity'),
      alarming: ({ stock }) => stock?.some(({ isLow }) => isLow),
      numeric: true,
      sortable: true,
    },
    {
      key: 'minimum',
      label: t('stock.minimum'),
      text: (item) => sumOf(item, 'minimum'),
      numeric: true,
      wide: true,
    },
  ]
  return columns.filter(({ key, text }) => sort.value.endsWith(key) || items.some((item) => text?.(item)))
}

const placeOf = ({ siteName, locationPath }: ListedItem): string =>
  pathText([siteName ?? '', ...(locationPath ?? [])])

const columnsFor = (items: ListedItem[]): Column<ListedItem>[] => [
  { key: 'name', label: t('common.name'), sortable: true },
  {
    key: 'reference',
    label: t('items.reference'),
    text: ({ reference }) => reference,
    sortable: true,
    wide: kind === 'machine',
  },
  ...(kind === 'machine' ? statusColumns(items) : []),
  ...(query.categoryId
    ? []
    : [
        {
          key: 'categoryName',
          label: t('categories.one'),
          text: ({ categoryName }: ListedItem) => categoryName,
          sortable: true,
          wide: true,
        },
      ]),
  ...fields.map(fieldColumn),
  ...(kind === 'machine'
    ? machineColumns(items)
    : [
        ...stockColumns(items),
        {
          key: 'price',
          label: t('items.price'),
          text: ({ price, unit }: ListedItem) => format.price(price, unit),
          sortable: true,
          numeric: true,
          wide: true,
        },
      ]),
]

async function merge(type: CatalogKind): Promise<void> {
  await perform(async () => {
    const records = await Promise.all(selected.value.map((id) => api.get(`linkable/${id}`)))
    selected.value = []
    void open(LazyMergeDialog, { type, records })
  })
}
</script>

<template>
  <PagedList
    :source="
      listOf(KINDS[kind].collection, {
        ...query,
        sort,
        withStatus: kind === 'machine' || undefined,
        withStock: kind !== 'machine' || undefined,
        withFields: fields.length > 0 || undefined,
      })
    "
    :icon="KIND_ICONS[kind]"
    :empty="isFiltered ? $t('common.nothingHere') : $t(`kinds.${kind}.empty`)"
  >
    <template #default="{ items }">
      <DataTable
        v-model:sort="sort"
        v-model:ticked="selected"
        :tick-of="editableFields && ((row: ListedItem) => row)"
        :rows="items"
        :columns="columnsFor(items)"
        :group-of="isGrouped ? placeOf : undefined"
        :label="$t(`kinds.${kind}.many`)"
      >
        <template #name="{ row }">
          <MachineCell
            v-if="kind === 'machine'"
            :machine="row"
            :with-photo="items.some(({ status }) => status?.cover)"
          />
          <NuxtLink v-else :to="itemPath(row)" class="link -my-2.5 block min-w-28 py-2.5">{{
            row.name
          }}</NuxtLink>
          <ul v-if="row.installations" class="mt-2 flex flex-wrap gap-x-3 text-xs">
            <li v-for="{ linkId, machineId, machineName } in row.installations" :key="linkId">
              <NuxtLink :to="linkPath(machineId, linkId)" class="text-muted inline-block py-1 underline">{{
                machineName
              }}</NuxtLink>
            </li>
          </ul>
        </template>
        <template #state="{ row }"><MachineState :machine="row" /></template>
        <template #nextJob="{ row }"
          ><NextJob v-if="row.status?.nextJob" :job="row.status.nextJob"
        /></template>
      </DataTable>
    </template>
    <template #empty><slot v-if="!isFiltered" /></template>
  </PagedList>
  <div v-if="editableFields && selected.length > 0" class="action-bar">
    <span class="me-auto ps-1 text-sm">{{ $t('bulk.selected', selected.length) }}</span>
    <UButton :label="$t('common.cancel')" color="neutral" variant="outline" @click="selected = []" />
    <UButton
      v-if="kind !== 'machine' && selected.length > 1 && selected.length <= LIMITS.recordsPerMerge + 1"
      :label="$t('twins.mergeOpen')"
      icon="i-lucide-merge"
      color="neutral"
      variant="outline"
      loading-auto
      @click="merge(kind)"
    />
    <UButton
      :label="$t('bulk.edit')"
      icon="i-lucide-pencil"
      @click="open(LazyBulkDialog, { kind, ids: selected, fields: editableFields })"
    />
  </div>
</template>
