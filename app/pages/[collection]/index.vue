<script setup lang="ts">
import { LazyItemDialog } from '#components'

const kind = useRouteKind()
const { can } = useSession()
const open = useDialog()
const q = useUrlParam('q')
const categoryId = useUrlParam('categoryId')
const siteIds = useUrlList('siteId')

function create(): void {
  void open(LazyItemDialog, { kind, preset: { categoryId: categoryId.value, siteId: siteIds.value[0] } })
}
</script>

<template>
  <AppPage :title="$t(`kinds.${kind}.many`)">
    <template v-if="can('manager')" #actions>
      <PageButton :label="$t(`kinds.${kind}.new`)" icon="i-lucide-plus" @click="create" />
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
