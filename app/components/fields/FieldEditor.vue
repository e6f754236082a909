<script setup lang="ts">
import type { ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'

/** Edits the fields of a category, of one machine or, given neither, of a whole kind. */
const { kind, categoryId, machineId } = defineProps<{
  kind: ItemKind
  categoryId?: string
  machineId?: string
}>()
const list = useApiQuery('custom-fields', () => ({
  kind,
  categoryId,
  machineId,
  archived: 'any',
  itemsPerPage: LIMITS.itemsPerPage,
}))
</script>

<template>
  <ResourceState v-slot="{ data }" :resource="list">
    <FieldDrafts
      :fields="data.items.filter((field) => field.machineId === (machineId ?? null))"
      :kind
      :category-id
      :machine-id
    />
  </ResourceState>
</template>
