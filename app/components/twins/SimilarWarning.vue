<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { LIMITS } from '#shared/limits'
import { entityPath } from '#shared/paths'
import type { LinkedRecord } from '#shared/schemas/fields'

const {
  type,
  name,
  reference = '',
  exceptId,
} = defineProps<{
  type: LinkedRecord['type']
  name: string
  reference?: string
  exceptId?: string
  /** With it, each record can be taken in the place of the new one. */
  onChoose?: (record: LinkedRecord) => void
}>()
const typed = refDebounced(
  computed(() => ({
    name: name.slice(0, LIMITS.nameLength),
    reference: reference.slice(0, LIMITS.nameLength),
  })),
  300,
)
const similar = useApiQuery(
  () => (typed.value.name || typed.value.reference ? 'duplicates/similar' : undefined),
  () => ({ ...typed.value, type, exceptId }),
)
</script>

<!-- Warns, while a record is typed, that one much like it exists. It never stands in the way of saving. -->
<template>
  <UAlert
    v-if="similar.data?.length"
    role="status"
    color="warning"
    variant="subtle"
    icon="i-lucide-copy"
    :title="$t('twins.mayExist')"
  >
    <template #description>
      <p v-for="record in similar.data" :key="record.id" class="flex flex-wrap items-center gap-x-3">
        <NuxtLink
          :to="entityPath(record.type, record.id)"
          target="_blank"
          class="py-1 wrap-anywhere underline"
        >
          {{ [record.name, record.reference].filter(Boolean).join(' · ') }}
        </NuxtLink>
        <UButton
          v-if="onChoose"
          :label="$t('twins.useIt')"
          color="neutral"
          variant="outline"
          size="xs"
          @click="onChoose(record)"
        />
      </p>
    </template>
  </UAlert>
</template>
