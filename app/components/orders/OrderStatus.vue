<script setup lang="ts">
import type { OrderStatus } from '#shared/choices'

const COLORS = { open: 'primary', partial: 'warning', received: 'success', closed: 'neutral' } as const

defineProps<{ status: OrderStatus }>()
</script>

<template>
  <UBadge :label="$t(`orders.statuses.${status}`)" :color="COLORS[status]" variant="subtle" />
</template>
