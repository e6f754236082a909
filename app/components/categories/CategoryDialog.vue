<script setup lang="ts">
import { ITEM_KINDS, type ItemKind } from '#shared/kinds'
import type { Category } from '#shared/schemas/categories'

const { category, kind = 'composant' } = defineProps<{ category?: Category; kind?: ItemKind }>()
const latest = useLatest('categories', category)
const draft = useDraft(
  () => ({ ...textsOf(latest.value, ['name', 'code', 'description']), kind: category?.kind ?? kind }),
  () => latest.value,
)
const { files, uploadTo } = useFirstFiles()

function showCreated({ id }: Category): void {
  uploadTo({ categoryId: id })
  void navigateTo(`/categories/${id}`)
}
</script>

<template>
  <FormDialog
    :title="category?.name ?? $t('categories.new')"
    :draft
    :submit="() => api.save('categories', category, draft.body)"
    @saved="category || showCreated($event)"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <URadioGroup
      v-if="!category"
      v-model="draft.state.kind"
      :legend="$t('items.kind')"
      :items="
        ITEM_KINDS.map((value) => ({
          value,
          label: $t(`kinds.${value}.one`),
          description: $t(`kinds.${value}.examples`),
        }))
      "
    />
    <TextField v-model="draft.state.code" name="code" :label="$t('categories.code')" />
    <TextField
      v-model="draft.state.description"
      name="description"
      :label="$t('common.description')"
      multiline
    />
    <FilePicker v-if="!category" v-model="files" />
  </FormDialog>
</template>
