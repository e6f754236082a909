<script setup lang="ts">
import { sentNumber, shownNumber } from '#shared/numbers/typed-in'

defineProps<{ unit?: string | null }>()
const value = defineModel<string>({ required: true })
const { locale } = useI18n()

// Spain and Mexico write numbers the other way round, so the browser's region counts too.
const region = computed(
  () => navigator.languages.find((one) => locale.value === 'es' && one.startsWith('es-')) ?? locale.value,
)
const toWire = (text: string): string => sentNumber(text, region.value)
const toText = (wire: string): string => shownNumber(wire, region.value)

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
