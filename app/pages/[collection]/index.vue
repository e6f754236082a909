<script setup lang="ts">
import { LazyItemDialog } from '#components'
import { KINDS } from '#shared/kinds'

const kind = useRouteKind()
const { can } = useSession()
const open = useDialog()
const q = useUrlParam('q')
const categoryId = useUrlParam('categoryId')
const siteIds = useUrlList('siteId')

const { t } = useI18n()
const route = useRoute()
const exportEntries = useExport()
const entries = computed(() => [
  can('manager') && {
    label: t('home.steps.import.action'),
    icon: 'i-lucide-file-up',
    to: { path: '/imports', query: { kind, categoryId: categoryId.value || undefined } },
  },
  {
    label: t('labels.title'),
    icon: 'i-lucide-qr-code',
    to: { path: '/labels', query: { ...route.query, page: undefined, kind } },
  },
  ...exportEntries(`${KINDS[kind].collection}/export`, {
    q: q.value,
    categoryId: categoryId.value,
    siteId: siteIds.value,
    sort: route.query.sort?.toString(),
  }),
])

function create(): void {
  void open(LazyItemDialog, { kind, preset: { categoryId: categoryId.value, siteId: siteIds.value[0] } })
}
</script>

<template>
  <AppPage :title="$t(`kinds.${kind}.many`)">
    <template #actions>
      <PageButton
        v-if="can('manager')"
        :label="$t(`kinds.${kind}.new`)"
        icon="i-lucide-plus"
        @click="create"
      />
      <ActionMenu :subject="$t(`kinds.${kind}.many`)" :entries />
    </template>
    <div class="flex flex-wrap items-center gap-x-3 gap-y-3">
      <SearchInput v-model="q" :label="$t('items.search')" />
      <RecordSelect
        v-model="categoryId"
        path="categories"
        :query="{ kind }"
        :aria-label="$t('categories.one')"
        :placeholder="$t('categories.all')"
        clearable
        class="sm:w-56"
      />
      <SiteFilter v-if="kind === 'machine'" v-model="siteIds" />
    </div>
    <ItemTable :kind :query="{ q, categoryId, siteId: siteIds }" />
  </AppPage>
</template>
