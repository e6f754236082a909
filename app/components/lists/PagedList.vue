<script setup lang="ts" generic="T">
import type { Page } from '#shared/schemas/common'

const {
  source,
  empty,
  perPage = 50,
  local,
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
}>()
defineSlots<{ default: (props: { items: T[]; total: number }) => unknown; empty?: () => unknown }>()

const page = local ? ref('1') : useUrlParam('page', '1', 'push')
const list = useUncheckedQuery<Page<T>>(
  () => source.path,
  () => ({ ...source.query, page: page.value, itemsPerPage: perPage }),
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
  <ResourceState v-slot="{ data }" :resource="list">
    <slot v-if="data.items.length > 0 || evenEmpty" :items="data.items" :total="data.totalItems" />
    <EmptyState v-else-if="source.query?.q" icon="i-lucide-search-x" :title="$t('common.noMatch')" />
    <EmptyState v-else-if="empty" :icon :title="empty"><slot name="empty" /></EmptyState>

    <div v-if="data.totalItems > perPage" class="flex flex-wrap items-center justify-between gap-2">
      <p class="text-muted text-sm">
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
