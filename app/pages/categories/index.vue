<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { LazyCategoryDialog } from '#components'
import { ITEM_KINDS } from '#shared/kinds'
import type { CategorySummary } from '#shared/schemas/categories'
import type { Column } from '~/components/lists/DataTable.vue'

definePageMeta({ needsServer: true })

const { t } = useI18n()
const format = useFormat()
const { can } = useSession()
const open = useDialog()
const q = useUrlParam('q')
const kind = useUrlParam('kind')
const sort = useUrlParam('sort', 'name')

const columns = computed((): Column<CategorySummary>[] => [
  {
    key: 'name',
    label: t('common.name'),
    text: ({ name }) => name,
    to: ({ id }) => `/categories/${id}`,
    sortable: true,
  },
  {
    key: 'kind',
    label: t('items.kind'),
    text: (category) => t(`kinds.${category.kind}.one`),
    sortable: true,
  },
  { key: 'code', label: t('categories.code'), text: ({ code }) => code, sortable: true, wide: true },
  {
    key: 'items',
    label: t('categories.items'),
    text: ({ itemCount }) => format.count(itemCount),
    numeric: true,
  },
])

function create(): void {
  void open(LazyCategoryDialog, { kind: ITEM_KINDS.find((one) => one === kind.value) })
}
</script>

<template>
  <AppPage :title="$t('categories.title')">
    <template v-if="can('manager')" #actions>
      <PageButton
        :label="$t('fields.all')"
        icon="i-lucide-text-cursor-input"
        color="neutral"
        variant="outline"
        to="/categories/fields"
      />
      <PageButton :label="$t('categories.new')" icon="i-lucide-plus" @click="create" />
    </template>
    <div class="flex flex-wrap gap-3">
      <SearchInput v-model="q" :label="$t('common.search')" />
      <ChoiceSelect
        v-model="kind"
        :choices="ITEM_KINDS"
        :label-of="(choice) => $t(`kinds.${choice}.many`)"
        :blank="$t('items.allKinds')"
        :aria-label="$t('items.kind')"
        class="sm:w-48"
      />
    </div>
    <PagedList
      :source="listOf('categories', { q, kind, sort, countUpTo: LIMITS.counted.badge + 1 })"
      icon="i-lucide-shapes"
      :empty="$t('categories.empty')"
    >
      <template #default="{ items }"
        ><DataTable v-model:sort="sort" :rows="items" :columns :label="$t('categories.title')"
      /></template>
      <template v-if="can('manager')" #empty
        ><UButton :label="$t('categories.first')" variant="outline" @click="create"
      /></template>
    </PagedList>
  </AppPage>
</template>
