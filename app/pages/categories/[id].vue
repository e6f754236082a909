<script setup lang="ts">
import { LazyCategoryDialog, LazyDuplicateCategoryDialog } from '#components'
import { KINDS, kindsHeldBy } from '#shared/kinds'

definePageMeta({ needsServer: true })

const id = useRouteId()
const category = useApiQuery(`categories/${id}`)
const incompleteCount = useCount('incomplete', { categoryId: id })
const { can } = useSession()
const open = useDialog()
const exportEntries = useExport()
</script>

<template>
  <AppPage :title="category.data?.name" :parent="{ label: $t('categories.title'), to: '/categories' }">
    <template v-if="category.data && can('manager')" #actions>
      <RecordActions
        collection="categories"
        :record="category.data"
        :more="[
          {
            label: $t('common.duplicate'),
            icon: 'i-lucide-copy',
            onSelect: () => category.data && open(LazyDuplicateCategoryDialog, { category: category.data }),
          },
          ...exportEntries(`categories/${id}/template`, {}, $t('exports.template')),
          {
            label: $t('home.steps.import.action'),
            icon: 'i-lucide-file-up',
            to: { path: '/imports', query: { kind: category.data.kind, categoryId: id } },
          },
        ]"
        @edit="open(LazyCategoryDialog, { category: category.data })"
      />
    </template>
    <ResourceState v-slot="{ data }" :resource="category">
      <FactList
        :facts="[
          { label: $t('items.kind'), value: $t(`kinds.${data.kind}.one`) },
          ...(data.code ? [{ label: $t('categories.code'), value: data.code }] : []),
        ]"
      />
      <p v-if="data.description" class="typed-text text-sm">{{ data.description }}</p>
      <AttachmentTabs
        :entity-type="KINDS[data.kind].categoryEntityType"
        :entity-id="id"
        :owner="{ categoryId: id }"
        :before="[
          can('manager') && { value: 'fields', label: $t('fields.title') },
          can('manager') &&
            kindsHeldBy(data.kind).length > 0 && { value: 'skeleton', label: $t('skeletons.title') },
          { value: 'items', label: $t(`kinds.${data.kind}.many`), count: data.itemCount },
          !!incompleteCount && { value: 'incomplete', label: $t('incomplete.title'), count: incompleteCount },
        ]"
      >
        <template #fields><LazyFieldEditor :kind="data.kind" :category-id="id" /></template>
        <template #skeleton><LazySkeletonEditor :category="data" /></template>
        <template #items>
          <NewItemButton :kind="data.kind" :preset="{ categoryId: id }" />
          <ItemTable :kind="data.kind" :query="{ categoryId: id }" />
        </template>
        <template #incomplete><IncompleteList :query="{ categoryId: id }" /></template>
      </AttachmentTabs>
    </ResourceState>
  </AppPage>
</template>
