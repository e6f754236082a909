<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import type { OutlineNode } from '#shared/schemas/machines'
import type { Move, Step } from '#shared/tree/moves'

const LINE_HEIGHT = 48
const STEP_KEYS: Record<string, Step> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowRight: 'in',
  ArrowLeft: 'out',
}

const { nodes, search, editable } = defineProps<{ nodes: OutlineNode[]; search: string; editable: boolean }>()
const emit = defineEmits<{ move: [node: OutlineNode, move: Move]; step: [node: OutlineNode, step: Step] }>()
const selectedId = defineModel<string>({ required: true })

const { rows, toggle, reveal, toggleAll, hasFolded } = useTreeRows(
  () => nodes,
  () => search,
)
defineExpose({ toggleAll, hasFolded })

const drag = useTreeDrag(
  () => nodes,
  (node, move) => emit('move', node, move),
)
const scroller = useTemplateRef('scroller')
const virtualizer = useVirtualizer(
  computed(() => ({
    count: rows.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => LINE_HEIGHT,
    overscan: 8,
  })),
)
const lines = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index, start }) => {
    const row = rows.value[index]
    return row ? { row, start, id: row.node.id } : []
  }),
)

/** The line that the keyboard is on. Enter selects it. */
const activeId = ref('')
const activeIndex = computed(() =>
  Math.max(
    0,
    rows.value.findIndex(({ node }) => node.id === activeId.value),
  ),
)
const activeLineId = computed(() => lines.value.find(({ row }) => row === rows.value[activeIndex.value])?.id)

async function goTo(id: string | null | undefined): Promise<void> {
  if (!id) return
  activeId.value = id
  reveal(id)
  await nextTick()
  virtualizer.value.scrollToIndex(activeIndex.value)
}

onMounted(() => goTo(selectedId.value))
watch(selectedId, goTo)
// A link that was moved may now be out of view, or under a folded one.
watch(
  () =>
    nodes
      .filter(({ id }) => id === activeId.value)
      .map(({ parentLinkId, position }) => `${parentLinkId} ${position}`)
      .join(),
  () => goTo(activeId.value),
)

function onKey(event: KeyboardEvent): void {
  const row = rows.value[activeIndex.value]
  if (!row) return
  const step = editable && event.shiftKey ? STEP_KEYS[event.key] : undefined
  const goToLine = (index: number): Promise<void> => goTo(rows.value[index]?.node.id)
  const actions: Record<string, () => unknown> = {
    ArrowDown: () => goToLine(activeIndex.value + 1),
    ArrowUp: () => goToLine(activeIndex.value - 1),
    ArrowRight: () => row.expanded === false && toggle(row.node.id),
    ArrowLeft: () => (row.expanded ? toggle(row.node.id) : goTo(row.node.parentLinkId)),
    Home: () => goToLine(0),
    End: () => goToLine(rows.value.length - 1),
    Enter: () => (selectedId.value = row.node.id),
  }
  if (event.altKey || !(event.key in actions)) return
  event.preventDefault()
  activeId.value = row.node.id
  if (step) emit('step', row.node, step)
  else actions[event.key]?.()
}
</script>

<!-- Only the visible lines are rendered, so a tree of thousands of links scrolls smoothly. -->
<template>
  <div
    v-show="rows.length > 0"
    ref="scroller"
    role="tree"
    tabindex="0"
    :aria-label="$t('machines.structure')"
    :aria-activedescendant="activeLineId && `line-${activeLineId}`"
    class="boxed group max-h-[70svh] overflow-y-auto outline-none"
    @keydown="onKey"
  >
    <div class="relative" :style="{ height: `${virtualizer.getTotalSize()}px` }">
      <TreeLine
        v-for="{ row, start, id } in lines"
        :id="`line-${id}`"
        :key="id"
        :row
        :selected="id === selectedId"
        :active="id === activeLineId"
        :drop="drag.target.value?.id === id && drag.target.value.move ? drag.target.value.zone : undefined"
        :draggable="editable"
        class="absolute inset-x-0"
        :style="{ top: `${start}px`, height: `${LINE_HEIGHT}px` }"
        v-on="drag.listenersOf(row.node)"
        @click="selectedId = activeId = id"
        @toggle="toggle(id)"
      />
    </div>
  </div>
  <EmptyState v-if="rows.length === 0" icon="i-lucide-search-x" :title="$t('common.noMatch')" />
</template>
