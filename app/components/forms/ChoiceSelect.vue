<script setup lang="ts" generic="T extends string">
const { choices, blank } = defineProps<{
  choices: readonly T[]
  labelOf?: (choice: T) => string
  /** The label of an extra first entry that means "no choice". Its value is the empty string. */
  blank?: string
}>()
const choice = defineModel<T | ''>({ required: true })

// The underlying select refuses an empty value, so it is given the index of each entry as its value.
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
