<script setup lang="ts">
import { watchDebounced } from '@vueuse/core'

defineProps<{ label: string }>()
const query = defineModel<string>({ required: true })
const typed = ref(query.value)
let sent = query.value

watchDebounced(typed, (text) => (query.value = sent = text), { debounce: 200 })
// Back and Forward change the query too. When the query only repeats what was sent, it must not overwrite newer
// typing.
watch(query, (text) => text !== sent && (typed.value = sent = text))
</script>

<template>
  <UInput
    v-model="typed"
    type="search"
    icon="i-lucide-search"
    :placeholder="label"
    :aria-label="label"
    :maxlength="200"
    class="sm:w-72"
  />
</template>
