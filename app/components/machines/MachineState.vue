<script setup lang="ts">
import type { ListedItem } from '#shared/schemas/items'

defineProps<{ machine: ListedItem }>()
</script>

<template>
  <div class="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs whitespace-nowrap">
    <UBadge v-if="machine.state === 'down'" :label="$t('stops.down')" color="error" />
    <UBadge v-else-if="machine.retired" :label="$t('machines.retired')" color="neutral" variant="subtle" />
    <span v-else class="text-muted flex items-center gap-1.5">
      <span class="bg-success size-2 rounded-full" />{{ $t('machines.running') }}
    </span>
    <NuxtLink
      v-if="machine.status?.openFaults"
      :to="`/machines/${machine.id}?tab=tasks`"
      class="text-error flex pointer-fine:min-h-6 items-center gap-1 font-medium hover:underline"
    >
      <UIcon name="i-lucide-triangle-alert" class="size-3.5" />{{
        $t('faults.openCount', machine.status.openFaults)
      }}
    </NuxtLink>
  </div>
</template>
