<script setup lang="ts">
import { LazyItemDialog } from '#components'
import { KINDS } from '#shared/kinds'

const DEFAULT_COLUMNS = 3

const kind = useRouteKind()
const { t } = useI18n()
const { can } = useSession()
const open = useDialog()
const route = useRoute()
const exportEntries = useExport()
const q = useUrlParam('q')
const categoryId = useUrlParam('categoryId')
const siteIds = useUrlList('siteId')
const locationId = useUrlParam('locationId')
const location = useApiQuery(() => (locationId.value ? `locations/${locationId.value}` : undefined))
const sort = useItemSort(kind)
const locationCount = useCount(kind === 'machine' ? 'locations' : undefined)
const chosenColumns = useUrlList('columns')

const { plain, context } = useFieldsOf(() => ({ kind, categoryId: categoryId.value }))
const fieldFilters = computed(() => queryOf(route.query, (key) => key.startsWith('field.')))
const machineFilters = computed(() =>
  queryOf(route.query, (key) => ['criticality', 'down', 'retired'].includes(key)),
)
const filterCount = computed(
  () =>
    new Set(Object.keys(fieldFilters.value).map((key) => key.split('.')[1])).size +
    Object.keys(machineFilters.value).length,
)
const showsFilters = ref(filterCount.value > 0)
const query = computed(() => ({
  q: q.value,
  categoryId: categoryId.value,
  siteId: siteIds.value,
  locationId: locationId.value,
  ...machineFilters.value,
  ...fieldFilters.value,
}))

const columnIds = computed({
  get: () =>
    (chosenColumns.value.length > 0
      ? chosenColumns.value
      : plain.value.slice(0, DEFAULT_COLUMNS).map(({ id }) => id)
    ).filter((id) => id !== 'none'),
  set: (ids) => (chosenColumns.value = ids.length > 0 ? ids : ['none']),
})

/** Filters, columns and a sort by field belong to the category that they were chosen in. */
function chooseCategory(id: string): void {
  const cleared = Object.keys(fieldFilters.value).map((key) => [key, undefined])
  changeQuery({
    ...Object.fromEntries(cleared),
    categoryId: id || undefined,
    columns: undefined,
    ...(String(route.query.sort).includes('field.') && { sort: undefined }),
  })
}

const entries = computed(() => [
  can('manager') && {
    label: t('home.steps.import.action'),
    icon: 'i-lucide-file-up',
    to: { path: '/imports', query: { kind, categoryId: categoryId.value || undefined } },
  },
  {
    label: t('labels.title'),
    icon: 'i-lucide-qr-code',
    to: { path: '/labels', query: { ...route.query, page: undefined, columns: undefined, kind } },
  },
  ...exportEntries(`${KINDS[kind].collection}/export`, {
    ...query.value,
    sort: sort.value,
  }),
])
</script>

<template>
  <AppPage :title="$t(`kinds.${kind}.many`)">
    <template #actions>
      <NewItemButton
        :kind
        :preset="{ categoryId, locationId, siteId: location.data?.siteId ?? siteIds[0] }"
        in-bar
      />
      <ActionMenu :subject="$t(`kinds.${kind}.many`)" :entries />
    </template>
    <div class="flex flex-wrap items-center gap-3">
      <SearchInput v-model="q" :label="$t('items.search')" />
      <RecordSelect
        :model-value="categoryId"
        path="categories"
        :query="{ kind }"
        :aria-label="$t('categories.one')"
        :placeholder="$t('categories.all')"
        clearable
        class="w-40! grow sm:w-56! sm:grow-0"
        @update:model-value="chooseCategory"
      />
      <RecordSelect
        v-if="locationCount"
        v-model="locationId"
        path="locations"
        :query="{ siteId: siteIds }"
        :aria-label="$t('locations.one')"
        :placeholder="$t('locations.all')"
        clearable
        class="w-40! grow sm:w-56! sm:grow-0"
      />
      <UButton
        :label="filterCount ? `${$t('filters.title')} (${filterCount})` : $t('filters.title')"
        icon="i-lucide-list-filter"
        :color="filterCount ? 'primary' : 'neutral'"
        variant="outline"
        :aria-expanded="showsFilters"
        @click="showsFilters = !showsFilters"
      />
      <UDropdownMenu
        v-if="plain.length > 0"
        :modal="false"
        :items="
          plain.map(({ id, name }) => ({
            type: 'checkbox' as const,
            label: name,
            checked: columnIds.includes(id),
            onSelect: (event: Event) => event.preventDefault(),
            onUpdateChecked: (checked: boolean) =>
              (columnIds = checked ? [...columnIds, id] : columnIds.filter((other) => other !== id)),
          }))
        "
      >
        <UButton :label="$t('imports.columns')" icon="i-lucide-columns-3" color="neutral" variant="outline" />
      </UDropdownMenu>
      <USwitch
        v-if="kind === 'machine'"
        :model-value="sort === 'location'"
        :label="$t('locations.group')"
        @update:model-value="sort = $event ? 'location' : 'name'"
      />
      <SiteFilter v-if="kind === 'machine'" v-model="siteIds" class="max-sm:w-full" />
    </div>
    <section
      v-if="showsFilters"
      class="bg-elevated/50 grid grid-cols-[repeat(auto-fill,minmax(14rem,1fr))] items-start gap-4 rounded-lg p-3"
      :aria-label="$t('filters.title')"
    >
      <LazyMachineFilters v-if="kind === 'machine'" />
      <LazyFieldFilter v-for="field in [...plain, ...context]" :key="field.id" :field :query />
      <p v-if="!categoryId || plain.length + context.length === 0" class="text-muted col-span-full text-sm">
        {{ categoryId ? $t('filters.noFields') : $t('filters.chooseCategory') }}
      </p>
    </section>
    <ItemTable
      :kind
      :query
      :fields="plain.filter(({ id }) => columnIds.includes(id))"
      :editable-fields="can('manager') ? plain : undefined"
    >
      <div v-if="can('manager')" class="flex flex-wrap justify-center gap-2">
        <UButton
          :label="$t('home.steps.import.action')"
          icon="i-lucide-file-up"
          :to="{ path: '/imports', query: { kind } }"
          variant="outline"
        />
        <UButton
          :label="$t('items.addByHand')"
          color="neutral"
          variant="outline"
          @click="open(LazyItemDialog, { kind })"
        />
      </div>
    </ItemTable>
  </AppPage>
</template>
