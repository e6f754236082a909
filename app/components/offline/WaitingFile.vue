<script setup lang="ts">
const { file } = defineProps<{ file: File }>()
const format = useFormat()
// As bytes of no type, so that an SVG or a page never runs as part of the app.
const url = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }))
onUnmounted(() => URL.revokeObjectURL(url))
</script>

<!-- A file that is only on the device. A tap saves a copy of it. -->
<template>
  <a :href="url" :download="file.name" class="boxed flex max-w-full items-center gap-2 p-1 pe-3">
    <DocumentThumbnail
      :url="file.type.startsWith('image/') ? url : null"
      :mime-type="file.type"
      class="size-12"
    />
    <span class="min-w-0">
      <span class="link block truncate">{{ file.name }}</span>
      <span class="text-muted text-xs">{{ format.fileSize(file.size) }}</span>
    </span>
  </a>
</template>
