<script setup lang="ts">
import type { ListedItem } from '#shared/schemas/items'

defineProps<{ machine: ListedItem }>()
</script>

<template>
  <DocumentThumbnail
    v-if="machine.status?.cover"
    :url="machine.status.cover.thumbnailUrl"
    mime-type="image/webp"
    class="h-12 w-16"
  />
  <span v-else class="bg-elevated text-dimmed flex h-12 w-16 shrink-0 items-center justify-center rounded-md">
    <UIcon :name="KIND_ICONS.machine" class="size-5" />
  </span>
</template>
