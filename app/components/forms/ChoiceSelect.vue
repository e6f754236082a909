<script setup lang="ts" generic="T extends string">
const { choices, blank } = defineProps<{
  choices: readonly T[]
  labelOf?: (choice: T) => string
  /** The label of a first entry that stands for no choice, the empty string. */
  blank?: string
}>()
const choice = defineModel<T | ''>({ required: true })

// The underlying select refuses an empty value, so its entries go by their index.
const entries = computed((): (T | '')[] => (blank === undefined ? [...choices] : ['', ...choices]))
const index = computed({
  get: () => (entries.value.includes(choice.value) ? entries.value.indexOf(choice.value) : undefined),
  set: (chosen) => (choice.value = entries.value[chosen ?? -1] ?? ''),
})
</script>

<template>
  <USelect
    v-model="index"
    :items="
      entries.map((entry, value) => ({ value, label: entry === '' ? blank : (labelOf?.(entry) ?? entry) }))
    "
    :ui="{ value: choice === '' ? 'text-muted' : '', content: 'min-w-fit max-w-[90vw]' }"
  />
</template>
