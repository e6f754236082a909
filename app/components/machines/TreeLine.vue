<script setup lang="ts">
import type { DropZone } from '#shared/tree/moves'

const { row } = defineProps<{ row: TreeRow; selected: boolean; active: boolean; drop?: DropZone }>()
defineEmits<{ toggle: [] }>()
const format = useFormat()

const DROP_MARKS: Record<DropZone, string> = {
  before: 'shadow-[inset_0_2px_var(--ui-primary)]',
  inside: 'bg-primary/20',
  after: 'shadow-[inset_0_-2px_var(--ui-primary)]',
}
const STOCK_COLORS = { here: 'success', elsewhere: 'warning', none: 'error' } as const

const detail = computed(() => {
  const { itemId, label, name, reference } = row.node
  return itemId ? [label === name ? null : label, reference].filter(Boolean).join(' · ') : undefined
})
const unit = computed(() => row.node.unit ?? row.node.itemUnit)
</script>

<template>
  <div
    role="treeitem"
    :aria-level="row.depth"
    :aria-expanded="row.expanded"
    :aria-selected="selected"
    class="outline-primary flex cursor-pointer items-center gap-2 pe-3 text-sm -outline-offset-2"
    :class="[
      selected ? 'bg-primary/10' : 'hover:bg-elevated/60',
      active && 'group-focus-visible:outline-2',
      drop && DROP_MARKS[drop],
    ]"
    :style="{ paddingInlineStart: `min(${(row.depth - 1) * 1.25}rem, 45%)` }"
  >
    <span
      v-if="row.expanded !== undefined"
      class="text-muted -me-2 flex h-full pointer-coarse:w-11 w-9 shrink-0 items-center justify-center"
      @click.stop="$emit('toggle')"
    >
      <UIcon
        name="i-lucide-chevron-right"
        class="size-4 transition-transform"
        :class="{ 'rotate-90': row.expanded }"
      />
    </span>
    <span v-else class="-me-2 pointer-coarse:w-11 w-9 shrink-0" />
    <UIcon
      :name="row.node.itemId ? KIND_ICONS[row.node.kind] : 'i-lucide-circle-dashed'"
      class="size-4 shrink-0"
      :class="row.node.itemId ? 'text-primary' : 'text-warning'"
    />
    <span class="min-w-0 grow leading-tight">
      <span class="block truncate" :class="row.matches ? 'text-highlighted font-medium' : 'text-muted'">{{
        row.node.name
      }}</span>
      <span v-if="!row.node.itemId" class="text-warning block truncate text-xs">{{
        $t('links.emptyPlace')
      }}</span>
      <span v-else-if="detail" class="text-muted block truncate text-xs">{{ detail }}</span>
    </span>
    <span v-if="row.node.quantity !== '1' || unit" class="text-muted shrink-0 tabular-nums">
      {{ unit ? '' : '×' }} {{ format.number(row.node.quantity, unit) }}
    </span>
    <UBadge
      v-if="row.node.stock"
      :label="$t(`stock.inTree.${row.node.stock}`)"
      :color="STOCK_COLORS[row.node.stock]"
      variant="outline"
      size="sm"
      class="bg-default shrink-0"
    />
  </div>
</template>
