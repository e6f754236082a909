<script setup lang="ts">
import type { OutlineNode } from '#shared/schemas/machines'

const { nodes } = defineProps<{ node: OutlineNode; nodes: OutlineNode[]; siteId: string | null }>()
defineEmits<{ close: [] }>()
const isUncovered = useIsUncovered('doc')
const { takeStep } = useLinkMoves(() => nodes)
</script>

<!-- An installation's panel on a phone, where it lies over the page of its machine. -->
<template>
  <USlideover
    :open="isUncovered"
    side="bottom"
    :title="node.name"
    :ui="{
      content: 'h-[88svh] rounded-t-xl',
      body: 'flex flex-col gap-4 *:shrink-0',
      wrapper: 'pe-8 wrap-anywhere',
    }"
    @update:open="$emit('close')"
  >
    <template #body>
      <OfflineBanner />
      <LinkPanel :key="node.id" :site-id :node :nodes @step="takeStep(node, $event)" />
    </template>
  </USlideover>
</template>
