<script setup lang="ts">
defineProps<{ url: string; name: string; zoom: number }>()
const failed = ref(false)
</script>

<template>
  <ViewerMessage v-if="failed" :text="$t('viewer.noPreview')" />
  <ZoomPane v-else :zoom class="flex">
    <img
      :src="url"
      :alt="name"
      class="m-auto max-w-none shrink-0 object-contain"
      :style="{ width: `${zoom * 100}%`, height: `${zoom * 100}%` }"
      @error="failed = true"
    />
  </ZoomPane>
</template>
