<script setup lang="ts">
import { renderSVG } from 'uqr'

const { url } = defineProps<{ url: string; alt: string }>()
// Medium error correction: a label on a machine gets dirty.
const image = computed(
  () => `data:image/svg+xml,${encodeURIComponent(renderSVG(url, { ecc: 'M', border: 2 }))}`,
)
</script>

<template>
  <img :src="image" :alt />
</template>
