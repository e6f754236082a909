<script setup lang="ts">
import type { Link } from '#shared/schemas/machines'
import { sameText } from '#shared/text/fold-text'

const { link } = defineProps<{ link: Link; name: string }>()
const factOf = useFieldFact()
const held = link.contextCustomFields.filter(({ valueId, setAside }) => valueId ?? setAside)
const draft = useDraft(() => ({
  choice: blankChoice(link.kind, link.expectedCategoryId ?? link[link.kind]?.categoryId),
  keepValues: held.map(({ id }) => id),
  values: storedTexts([]),
  note: '',
}))
const { plainFields, contextFields, body } = useItemChoice(() => draft.state.choice)

/**
 * The new item's fields that still need a value. A kept value goes to the field of the same name, even in another
 * category.
 */
const openFields = computed(() =>
  contextFields.value.filter(
    (field) =>
      !held.some(({ id, name }) => draft.state.keepValues.includes(id) && sameText(name, field.name)),
  ),
)

function replace(): Promise<Link> {
  const { keepValues, note, values } = draft.state
  return api.post(`links/${link.id}/replace`, {
    ...body(),
    keepValues,
    note,
    values: valuesFor(openFields.value, values),
  })
}
</script>

<!-- Fills an empty place, or replaces the item of a link. -->
<template>
  <FormDialog
    :title="link.itemId ? $t('links.replaceNamed', { name }) : $t('links.fillNamed', { name })"
    :action="link.itemId ? $t('links.replace') : $t('links.install')"
    :draft
    :submit="replace"
  >
    <ItemChooser
      v-model="draft.state.choice"
      :kinds="[link.kind]"
      :fields="plainFields"
      :category-id="link.expectedCategoryId"
    />
    <UCheckboxGroup
      v-if="held.length > 0"
      v-model="draft.state.keepValues"
      :legend="$t('links.keepValues')"
      :items="
        held.map((field) => ({
          value: field.id,
          label: field.name,
          description: factOf(field).value ?? field.setAside ?? undefined,
        }))
      "
    />
    <FieldForm v-model="draft.state.values" :fields="openFields" />
    <TextField
      v-if="link.itemId"
      v-model="draft.state.note"
      name="note"
      :label="$t('links.replaceNote')"
      multiline
    />
  </FormDialog>
</template>
