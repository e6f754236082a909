<script setup lang="ts">
defineOptions({ inheritAttrs: false })
defineProps<{ name: string; label: string; required?: boolean; help?: string; multiline?: boolean }>()
const text = defineModel<string>({ required: true })
</script>

<template>
  <UFormField :name :label :required :help>
    <UTextarea v-if="multiline" v-model="text" v-bind="$attrs" :required :rows="2" autoresize :maxrows="12" />
    <UInput v-else v-model="text" v-bind="$attrs" :required />
  </UFormField>
</template>
