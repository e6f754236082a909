<script setup lang="ts">
defineProps<{ unit?: string | null }>()
const value = defineModel<string>({ required: true })
const { locale } = useI18n()

// The server cannot tell what "1,500" means. The form knows its language, so it sends a decimal point.
const usesComma = computed(() => new Intl.NumberFormat(locale.value).format(0.5).includes(','))
const toWire = (text: string): string =>
  usesComma.value && /^[^.,]*,[^.,]*$/.test(text) ? text.replace(',', '.') : text
const toText = (wire: string): string => (usesComma.value ? wire.replace(/^(-?\d+)\.(\d+)$/, '$1,$2') : wire)

const typed = ref(toText(value.value))
watch(typed, (text) => (value.value = toWire(text)), { flush: 'sync' })
watch(value, (wire) => wire !== toWire(typed.value) && (typed.value = toText(wire)))
</script>

<template>
  <UInput
    v-model="typed"
    autocomplete="off"
    :ui="{ base: unit ? (unit.length > 2 ? 'pe-16' : 'pe-9') : '', trailing: 'pointer-events-none' }"
  >
    <template v-if="unit" #trailing>
      <span class="text-muted max-w-13 truncate text-xs">{{ unit }}</span>
    </template>
  </UInput>
</template>
