<script setup lang="ts">
import { holderPath } from '#shared/paths'
import type { HolderLabel } from '#shared/schemas/fields'

defineProps<{ holder: HolderLabel }>()
</script>

<template>
  <NuxtLink :to="holderPath(holder)" class="link">
    {{ holder.machineName ? `${holder.machineName} › ${holder.name}` : holder.name }}
  </NuxtLink>
</template>
