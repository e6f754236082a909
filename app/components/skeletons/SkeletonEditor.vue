<script setup lang="ts">
import type { Category } from '#shared/schemas/categories'

const { category } = defineProps<{ category: Category }>()
const draft = useDraft(
  () => ({ skeleton: category.skeleton.map(draftOfSlot) }),
  () => category,
)

function save(): Promise<Category> {
  return api.patch(`categories/${category.id}`, {
    version: draft.body.version,
    skeleton: draft.state.skeleton.map(inputOfSlot),
  })
}
</script>

<template>
  <p class="text-muted max-w-3xl text-sm">{{ $t('skeletons.help') }}</p>
  <SkeletonRollout v-if="!draft.dirty" :category-id="category.id" />
  <AppForm :draft :submit="save">
    <SlotList v-model="draft.state.skeleton" :parent-kind="category.kind" path="skeleton" />
    <template #actions="{ busy }"><SaveBar :draft :busy /></template>
  </AppForm>
</template>
