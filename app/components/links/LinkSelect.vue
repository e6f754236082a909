<script setup lang="ts">
import type { OutlineNode } from '#shared/schemas/machines'
import { inTreeOrder } from '#shared/tree/tree'

const { machineId, blank, offered } = defineProps<{
  machineId: string
  /** The label of the entry that means "no link". */
  blank: string
  offered?: (nodes: OutlineNode[]) => OutlineNode[]
}>()
const linkId = defineModel<string>({ required: true })
const outline = useApiQuery(() => (machineId ? `machines/${machineId}/outline` : undefined))

const items = computed(() => {
  const nodes = outline.data ?? []
  const paths = new Map<string | null, string>()
  for (const { node } of inTreeOrder(nodes))
    paths.set(node.id, [paths.get(node.parentLinkId), node.name].filter(Boolean).join(' › '))
  return (offered?.(nodes) ?? nodes).map(({ id }) => ({ id, label: paths.get(id) }))
})

// The closed select shows only the name, because a long path would be cut off before it.
const chosenName = computed(() => outline.data?.find(({ id }) => id === linkId.value)?.name)

watch(
  () => machineId,
  () => (linkId.value = ''),
)
</script>

<template>
  <USelectMenu
    :model-value="linkId || undefined"
    :items
    role="combobox"
    value-key="id"
    :placeholder="blank"
    :virtualize="items.length > 100"
    clear
    @update:model-value="linkId = $event ?? ''"
    ><span class="truncate" :class="{ 'text-muted': !linkId }">{{
      linkId ? (chosenName ?? '…') : blank
    }}</span></USelectMenu
  >
</template>
