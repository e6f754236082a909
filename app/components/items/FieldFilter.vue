<script setup lang="ts">
import { watchDebounced } from '@vueuse/core'
import { KINDS } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'
import { FILTERS } from '../fields/FieldInput.vue'

const { field, query } = defineProps<{ field: CustomField; query: Query }>()
const { t } = useI18n()
const format = useFormat()
const key = `field.${field.id}`
const label = computed(() =>
  field.machineContextOnly ? t('filters.onMachine', { name: field.name }) : field.name,
)

const filter = FILTERS[field.type]
const chosen = useUrlList(key)
const facets = useApiQuery(
  filter === 'choices' ? `${KINDS[field.kind].collection}/facets` : undefined,
  () => ({ ...query, fieldId: field.id }),
)
const choices = computed(() =>
  [...new Set([...(facets.data ?? []).map(({ value }) => value), ...chosen.value])].map((value) => {
    const facet = facets.data?.find((one) => one.value === value)
    const label =
      field.type === 'record'
        ? (facet?.label ?? '…')
        : field.type === 'boolean'
          ? format.value(value, field)
          : value
    return { value, label: `${label} (${facet?.count ?? 0})` }
  }),
)

// The filter follows typing after a pause, since "2" and "2 c" are only steps towards "2 cm".
const typed = reactive({
  min: useUrlParam(`${key}.min`).value,
  max: useUrlParam(`${key}.max`).value,
  equal: chosen.value[0] ?? '',
})
watchDebounced(
  typed,
  ({ min, max, equal }) =>
    changeQuery(
      filter === 'range'
        ? { [`${key}.min`]: min || undefined, [`${key}.max`]: max || undefined }
        : { [key]: equal || undefined },
    ),
  { debounce: 500 },
)
</script>

<template>
  <fieldset class="min-w-0">
    <legend class="mb-1 text-sm font-medium wrap-anywhere">{{ label }}</legend>
    <UCheckboxGroup
      v-if="filter === 'choices'"
      v-model="chosen"
      :items="choices"
      :ui="{ fieldset: 'max-h-40 gap-y-2 overflow-y-auto' }"
    />
    <div v-else-if="filter === 'range'" class="grid grid-cols-2 gap-2">
      <FieldInput
        v-for="bound in ['min', 'max'] as const"
        :key="bound"
        v-model="typed[bound]"
        :rules="field"
        :aria-label="$t(`filters.bounds.${bound}`)"
        :placeholder="$t(`filters.bounds.${bound}`)"
      />
    </div>
    <FieldInput v-else v-model="typed.equal" :rules="field" :aria-label="label" />
  </fieldset>
</template>
