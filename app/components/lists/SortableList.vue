<script setup lang="ts" generic="T extends { key: string }">
import { VueDraggable } from 'vue-draggable-plus'

defineProps<{ nameOf: (item: T) => string; itemClass?: string }>()
defineSlots<{
  default: (props: { item: T; index: number }) => unknown
  below?: (props: { item: T; index: number }) => unknown
}>()
const items = defineModel<T[]>({ required: true })
const list = useId()

async function move(item: T, from: number, step: -1 | 1, event: MouseEvent): Promise<void> {
  const button = event.currentTarget
  if (!items.value[from + step]) return
  items.value = items.value.toSpliced(from, 1).toSpliced(from + step, 0, item)
  // A row that is moved in the page loses the focus.
  await nextTick()
  if (button instanceof HTMLElement) button.focus()
}
</script>

<!-- Rows are ordered by dragging their grip, or with their two arrows. -->
<template>
  <VueDraggable
    v-model="items"
    tag="ul"
    :handle="`[data-grip='${list}']`"
    :animation="150"
    class="flex flex-col gap-2 empty:hidden"
  >
    <li v-for="(item, index) in items" :key="item.key" :class="itemClass">
      <div class="flex items-center gap-1">
        <UIcon
          name="i-lucide-grip-vertical"
          :data-grip="list"
          class="text-dimmed size-5 shrink-0 cursor-grab max-sm:hidden"
        />
        <slot :item :index />
        <IconButton
          icon="i-lucide-arrow-up"
          size="sm"
          :label="$t('common.moveUp', { name: nameOf(item) })"
          :aria-disabled="index === 0"
          @click="move(item, index, -1, $event)"
        />
        <IconButton
          icon="i-lucide-arrow-down"
          size="sm"
          :label="$t('common.moveDown', { name: nameOf(item) })"
          :aria-disabled="index === items.length - 1"
          @click="move(item, index, 1, $event)"
        />
      </div>
      <slot name="below" :item :index />
    </li>
  </VueDraggable>
</template>
