<script setup lang="ts" generic="T">
import { LIMITS } from '#shared/limits'
import { controlsOf } from '#shared/list-controls'
import type { Page } from '#shared/schemas/common'

/** A list of up to this many rows is read at a glance, and gets no search box and no choice of order. */
const SHORT_LIST = 10

const {
  source,
  empty,
  perPage = 50,
  local,
  plain,
} = defineProps<{
  source: ListSource<T>
  /** The message for an empty list. Without one, an empty list is hidden. */
  empty?: string
  icon?: string
  perPage?: number
  /** Keeps the page number out of the URL, for a list that is not the main one on screen. */
  local?: boolean
  /** Draws the slot even with no rows. */
  evenEmpty?: boolean
  /** It gets no search box and no choice of order, however long it is. */
  plain?: boolean
}>()
defineSlots<{
  default: (props: { items: T[]; total: number; isRearranged: boolean }) => unknown
  heading?: () => unknown /** The button that adds a row: above the list, or in its empty state. */
  action?: () => unknown
  empty?: () => unknown
}>()

const page = local ? ref('1') : useUrlParam('page', '1', 'push')
const q = local ? ref('') : useUrlParam('listQ')
const sort = local ? ref('') : useUrlParam('listSort')
const controls = computed(() => {
  const known = plain ? undefined : controlsOf(source.path)
  // A list whose page has a search box of its own needs no second one.
  const isSearched = known?.isSearched === true && !('q' in (source.query ?? {}))
  return known && (isSearched || known.sorts.length > 0) ? { isSearched, sorts: known.sorts } : undefined
})
// Another tab of the page may have left its own in the address.
const chosen = computed(() => ({
  ...(q.value && controls.value?.isSearched && { q: q.value }),
  ...(controls.value?.sorts.includes(sort.value) && { sort: sort.value }),
}))
const isRearranged = computed(() => Object.keys(chosen.value).length > 0)
// The search box must not vanish under the user's fingers, while the whole list is read again.
const wasRearranged = ref(isRearranged.value)
watch(isRearranged, () => (wasRearranged.value = true))
if (local) watch(chosen, () => (page.value = '1'))

const countsAll = ref(false)
watch(
  () => JSON.stringify(source),
  () => (countsAll.value = false),
)

// The count goes a few pages past this one, and one further to tell whether there are more.
const query = computed(() => {
  const passed = ((Number(page.value) || 1) - 1) * perPage
  return {
    countUpTo: passed + LIMITS.counted.results + 1,
    ...source.query,
    ...chosen.value,
    ...(countsAll.value && { countUpTo: undefined }),
    page: page.value,
    itemsPerPage: perPage,
  }
})
const list = useUncheckedQuery<Page<T>>(() => source.path, query)

// The answer on screen may still be that of an earlier query, which had another limit.
const isCapped = ref(false)
watch(
  () => [list.data, list.loading],
  () =>
    list.loading ||
    (isCapped.value = list.data !== undefined && list.data.totalItems === query.value.countUpTo),
  { immediate: true },
)

// The last row of the last page may have been deleted, or a filter may have shortened the list.
watch(
  () => list.data,
  (data) => {
    if (data?.items.length === 0 && data.page > 1)
      page.value = String(Math.max(1, Math.ceil(data.totalItems / perPage)))
  },
)
</script>

<template>
  <ResourceState v-slot="{ data }" :resource="list" :optional="!empty && !evenEmpty">
    <slot v-if="data.items.length > 0 || isRearranged" name="heading" />
    <slot v-if="data.items.length > 0 || query.q || !empty" name="action" />
    <LazyListControls
      v-if="controls && (wasRearranged || data.totalItems > SHORT_LIST)"
      v-bind="controls"
      v-model:q="q"
      v-model:sort="sort"
    />
    <slot
      v-if="data.items.length > 0 || (evenEmpty && !isRearranged)"
      :items="data.items"
      :total="data.totalItems"
      :is-rearranged
    />
    <EmptyState v-else-if="query.q" icon="i-lucide-search-x" :title="$t('common.noMatch')" />
    <EmptyState v-else-if="empty" :icon :title="empty"
      ><slot name="empty" /><slot name="action"
    /></EmptyState>

    <div v-if="data.totalItems > perPage" class="flex flex-wrap items-center justify-between gap-2">
      <p v-if="isCapped" class="text-muted text-sm">
        {{ $t('common.moreResultsThan', { count: $n(data.totalItems - 1) }) }} ·
        <button type="button" class="link pointer-fine:min-h-6" @click="countsAll = true">
          {{ $t('common.countAll') }}
        </button>
      </p>
      <p v-else class="text-muted text-sm">
        {{ $t('common.results', { count: $n(data.totalItems) }, data.totalItems) }}
      </p>
      <UPagination
        :page="data.page"
        :total="data.totalItems"
        :items-per-page="perPage"
        :sibling-count="1"
        size="sm"
        @update:page="page = String($event)"
      />
    </div>
  </ResourceState>
</template>
