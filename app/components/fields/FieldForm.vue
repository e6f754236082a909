<script setup lang="ts">
const { path = 'values' } = defineProps<{
  fields: FormFieldDefinition[]
  /** The path of the values in the request body, so that the server's errors show beside the right inputs. */
  path?: string
}>()
const values = defineModel<ValueTexts>({ required: true })
const { t } = useI18n()
const format = useFormat()

function set(id: string, value: string): void {
  values.value = { ...values.value, [id]: value }
}

function defaultOf(field: FormFieldDefinition): string | undefined {
  return field.defaultValue === null
    ? undefined
    : t('values.default', { value: format.value(field.defaultValue, field) })
}

function helpFor(field: FormFieldDefinition): string | undefined {
  if (field.orphan) return t('values.orphan')
  if (field.setAside) return t('values.setAside', { text: field.setAside })
  // A date input has no placeholder to show its default in.
  return field.type === 'date' ? defaultOf(field) : undefined
}
</script>

<!-- The form of custom fields, used for items, for links and as the field editor's preview. -->
<template>
  <div v-if="fields.length > 0" class="grid grid-cols-[repeat(auto-fill,minmax(max(12rem,40%),1fr))] gap-4">
    <UFormField
      v-for="field in fields"
      :key="field.id"
      :name="`${path}.${field.id}`"
      :label="field.name"
      :required="field.required && !field.orphan"
      :help="helpFor(field)"
      class="wrap-anywhere"
    >
      <div v-if="field.orphan" class="flex gap-1">
        <UInput
          :model-value="values[field.id] && (format.field(field) || values[field.id])"
          readonly
          variant="soft"
        />
        <IconButton
          icon="i-lucide-x"
          :label="$t('values.clear', { name: field.name })"
          @click="set(field.id, '')"
        />
      </div>
      <FieldInput
        v-else
        :model-value="values[field.id] ?? ''"
        :rules="field"
        :placeholder="defaultOf(field)"
        @update:model-value="set(field.id, $event)"
      />
    </UFormField>
  </div>
</template>
