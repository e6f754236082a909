<script lang="ts">
import type { FieldTypeName, ValueRules } from '#shared/fields/field-types'

/** How a list is filtered by a field of each type. */
export const FILTERS: Record<FieldTypeName, 'equal' | 'range' | 'choices'> = {
  text: 'equal',
  number: 'range',
  select: 'choices',
  boolean: 'choices',
  date: 'range',
}
</script>

<script setup lang="ts">
const { rules } = defineProps<{ rules: ValueRules; placeholder?: string }>()
/** The value as the API writes it, or the empty string for no value. */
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
