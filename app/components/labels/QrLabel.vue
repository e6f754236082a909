<script setup lang="ts">
import type { Label } from '#shared/schemas/labels'

defineProps<{ label: Label }>()
</script>

<template>
  <figure
    class="flex items-center gap-[1mm] overflow-hidden p-[3mm] outline outline-neutral-200 print:outline-none"
  >
    <QrCode :url="label.url" :alt="label.url" class="size-[27mm] shrink-0" />
    <figcaption class="min-w-0 text-[8pt] leading-tight wrap-anywhere">
      <p class="line-clamp-3 text-[9pt] font-bold">{{ label.name }}</p>
      <p class="mt-[1mm] line-clamp-2 font-mono">{{ label.reference }}</p>
      <p class="mt-[1mm] line-clamp-2">{{ label.context }}</p>
    </figcaption>
  </figure>
</template>
