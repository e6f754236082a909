<script setup lang="ts">
import { KINDS, type ItemKind } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'

const CATEGORY = 'category'

const { kind, ids, fields } = defineProps<{ kind: ItemKind; ids: string[]; fields: CustomField[] }>()
const subject = ref(CATEGORY)
const value = ref('')
const field = computed(() => fields.find(({ id }) => id === subject.value))

watch(subject, () => (value.value = ''))

function save(): Promise<unknown> {
  return api.post(`${KINDS[kind].collection}/bulk`, {
    ids,
    ...(field.value ? { values: { [field.value.id]: value.value } } : { categoryId: value.value }),
  })
}
</script>

<template>
  <FormDialog :title="$t('bulk.title', ids.length)" :submit="save">
    <UFormField :label="$t('bulk.what')" :help="fields.length === 0 ? $t('bulk.fieldsHint') : undefined">
      <ChoiceSelect
        v-model="subject"
        :choices="[CATEGORY, ...fields.map(({ id }) => id)]"
        :label-of="(choice) => fields.find(({ id }) => id === choice)?.name ?? $t('categories.one')"
      />
    </UFormField>
    <UFormField
      :key="subject"
      :name="field ? `values.${field.id}` : 'categoryId'"
      :label="$t('bulk.newValue')"
      :help="$t('bulk.emptyClears')"
    >
      <FieldInput v-if="field" v-model="value" :rules="field" />
      <RecordSelect v-else v-model="value" path="categories" :query="{ kind }" clearable />
    </UFormField>
  </FormDialog>
</template>
