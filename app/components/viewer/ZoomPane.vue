<script setup lang="ts">
const { zoom } = defineProps<{ zoom: number }>()
const pane = useTemplateRef('pane')

// Keeps the same point in the middle of the pane when the zoom changes.
watch(
  () => zoom,
  async () => {
    const box = pane.value
    if (!box) return
    const x = (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth
    const y = (box.scrollTop + box.clientHeight / 2) / box.scrollHeight
    await nextTick()
    box.scrollTo(x * box.scrollWidth - box.clientWidth / 2, y * box.scrollHeight - box.clientHeight / 2)
  },
)
onMounted(() => setTimeout(() => pane.value?.focus()))
</script>

<template>
  <div
    ref="pane"
    role="group"
    tabindex="0"
    :aria-label="$t('viewer.content')"
    class="relative h-full overflow-auto outline-none [overflow-anchor:none]"
  >
    <slot />
  </div>
</template>
