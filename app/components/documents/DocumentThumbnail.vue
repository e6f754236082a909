<script setup lang="ts">
const { url } = defineProps<{ url: string | null; mimeType: string }>()
const failedUrl = ref<string | null>()
</script>

<template>
  <span
    class="bg-elevated ring-default flex shrink-0 items-center justify-center overflow-hidden rounded-md ring"
  >
    <img
      v-if="url && url !== failedUrl"
      :src="url"
      alt=""
      loading="lazy"
      class="size-full object-cover"
      :class="{ 'object-top': mimeType === 'application/pdf' }"
      @error="failedUrl = url"
    />
    <UIcon v-else :name="fileIcon(mimeType)" class="text-muted size-6" />
  </span>
</template>
