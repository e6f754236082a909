<script lang="ts">
import type { FieldTypeName, ValueRules } from '#shared/fields/field-types'
import { joinLabels, splitLabels } from '#shared/fields/label-lists'

/** How a list is filtered by a field of each type. */
export const FILTERS: Record<FieldTypeName, 'equal' | 'range' | 'choices'> = {
  text: 'equal',
  number: 'range',
  select: 'choices',
  multiselect: 'choices',
  boolean: 'choices',
  date: 'range',
  url: 'equal',
  record: 'choices',
}
</script>

<script setup lang="ts">
const { rules } = defineProps<{ rules: ValueRules; placeholder?: string }>()
/** The value as one text, or the empty string for no value. */
const value = defineModel<string>({ required: true })
const format = useFormat()
</script>

<!-- The input of each field type. -->
<template>
  <DecimalInput v-if="rules.type === 'number'" v-model="value" :unit="rules.unit" :placeholder />
  <ChoiceSelect
    v-else-if="rules.type === 'select'"
    v-model="value"
    :choices="rules.options"
    :blank="placeholder ?? '—'"
  />
  <USelect
    v-else-if="rules.type === 'multiselect'"
    :model-value="splitLabels(value)"
    :items="rules.options"
    multiple
    :placeholder="placeholder ?? '—'"
    :ui="{ content: 'min-w-fit max-w-[90vw]' }"
    @update:model-value="value = joinLabels(rules.options.filter((option) => $event.includes(option)))"
  />
  <LazyRecordSelect v-else-if="rules.type === 'record'" v-model="value" path="linkable" clearable />
  <UInput
    v-else-if="rules.type === 'url'"
    v-model="value"
    type="url"
    :placeholder="placeholder ?? 'https://…'"
  />
  <ChoiceSelect
    v-else-if="rules.type === 'boolean'"
    v-model="value"
    :choices="['true', 'false']"
    :label-of="(choice) => format.value(choice, rules)"
    :blank="placeholder ?? '—'"
  />
  <UInput v-else-if="rules.type === 'date'" v-model="value" type="date" max="9999-12-31" />
  <UInput v-else v-model="value" :placeholder />
</template>
