<script setup lang="ts">
const { baseURL } = useRuntimeConfig().app
</script>

<template>
  <span class="text-highlighted flex items-center gap-2 text-lg font-semibold">
    <img :src="`${baseURL}favicon.svg`" alt="" class="size-7" />
    Millwright
  </span>
</template>
