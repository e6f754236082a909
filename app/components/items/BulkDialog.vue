<script setup lang="ts">
import { KINDS, type ItemKind } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'

const { kind, ids, fields } = defineProps<{ kind: ItemKind; ids: string[]; fields: CustomField[] }>()
const { t } = useI18n()
const subjects = computed((): Record<string, string> => ({
  categoryId: t('categories.one'),
  ...(kind === 'machine' && { locationId: t('locations.one'), criticality: t('machines.criticality') }),
  ...Object.fromEntries(fields.map(({ id, name }) => [id, name])),
}))
const subject = ref('categoryId')
const value = ref('')
const field = computed(() => fields.find(({ id }) => id === subject.value))

watch(subject, () => (value.value = ''))

function save(): Promise<unknown> {
  return api.post(`${KINDS[kind].collection}/bulk`, {
    ids,
    ...(field.value ? { values: { [field.value.id]: value.value } } : { [subject.value]: value.value }),
  })
}
</script>

<template>
  <FormDialog :title="$t('bulk.title', ids.length)" :submit="save">
    <UFormField :label="$t('bulk.what')" :help="fields.length === 0 ? $t('bulk.fieldsHint') : undefined">
      <ChoiceSelect
        v-model="subject"
        :choices="Object.keys(subjects)"
        :label-of="(choice) => subjects[choice] ?? choice"
      />
    </UFormField>
    <UFormField
      :key="subject"
      :name="field ? `values.${field.id}` : subject"
      :label="$t('bulk.newValue')"
      :help="$t('bulk.emptyClears')"
    >
      <FieldInput v-if="field" v-model="value" :rules="field" />
      <CriticalitySelect
        v-else-if="subject === 'criticality'"
        v-model="value"
        :blank="$t('machines.noCriticality')"
      />
      <RecordSelect v-else-if="subject === 'locationId'" v-model="value" path="locations" clearable />
      <RecordSelect v-else v-model="value" path="categories" :query="{ kind }" clearable />
    </UFormField>
  </FormDialog>
</template>
