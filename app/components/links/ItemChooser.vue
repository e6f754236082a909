<script setup lang="ts">
import { KINDS, type CatalogKind } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'

defineProps<{
  kinds: readonly CatalogKind[]
  /** The fields of a new item. */
  fields: CustomField[]
  /** Limits the choice to the category that a place expects. */
  categoryId?: string | null
}>()
const choice = defineModel<ItemChoiceState>({ required: true })

function changeKind(kind: CatalogKind): void {
  const { isNew, newItem } = choice.value
  choice.value = { kind, isNew, itemId: '', newItem: { ...newItem, categoryId: '', values: {} } }
}

function startNew(name: string): void {
  choice.value = { ...choice.value, isNew: true, newItem: { ...choice.value.newItem, name } }
}
</script>

<template>
  <URadioGroup
    v-if="kinds.length > 1"
    :model-value="choice.kind"
    :items="kinds.map((value) => ({ value, label: $t(`kinds.${value}.one`) }))"
    :legend="$t('items.kind')"
    orientation="horizontal"
    :ui="{ fieldset: 'flex-wrap gap-x-5 gap-y-2' }"
    @update:model-value="changeKind"
  />
  <UFormField v-if="!choice.isNew" name="itemId" :label="$t('links.fromCatalog')" required>
    <RecordSelect
      :key="choice.kind"
      v-model="choice.itemId"
      :path="KINDS[choice.kind].collection"
      :query="{ categoryId }"
      :placeholder="$t('items.search')"
      creatable
      @create="startNew"
    />
  </UFormField>
  <USwitch v-model="choice.isNew" :label="$t('links.createItem')" />
  <template v-if="choice.isNew">
    <div class="grid gap-4 sm:grid-cols-2">
      <TextField v-model="choice.newItem.name" name="newItem.name" :label="$t('common.name')" required />
      <TextField v-model="choice.newItem.reference" name="newItem.reference" :label="$t('items.reference')" />
    </div>
    <SimilarWarning
      :type="choice.kind"
      :name="choice.newItem.name"
      :reference="choice.newItem.reference"
      @choose="choice = { ...choice, isNew: false, itemId: $event.id }"
    />
    <UFormField name="newItem.categoryId" :label="$t('categories.one')">
      <RecordSelect
        v-model="choice.newItem.categoryId"
        path="categories"
        :query="{ kind: choice.kind }"
        :disabled="!!categoryId"
        :clearable="!categoryId"
      />
    </UFormField>
    <FieldForm v-model="choice.newItem.values" :fields path="newItem.values" />
  </template>
</template>
