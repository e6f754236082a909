<script setup lang="ts">
import type { ListedItem } from '#shared/schemas/items'

defineProps<{ machine: ListedItem; withPhoto: boolean }>()
</script>

<!-- A machine's name in a table. A phone has no room for its other columns, so there they stand below the name. -->
<template>
  <div class="relative flex min-w-52 items-start gap-3 sm:items-center">
    <MachinePhoto v-if="withPhoto" :machine />
    <div class="flex min-w-0 grow flex-col">
      <NuxtLink
        :to="`/machines/${machine.id}`"
        class="link block min-h-6 after:absolute after:inset-x-0 after:-inset-y-2.5"
        >{{ machine.name }}</NuxtLink
      >
      <div class="flex flex-col items-start sm:hidden [&_a]:relative">
        <div class="flex flex-wrap items-center gap-x-2">
          <span v-if="machine.reference" class="text-muted text-xs wrap-anywhere">{{
            machine.reference
          }}</span>
          <MachineState :machine />
        </div>
        <NextJob v-if="machine.status?.nextJob" :job="machine.status.nextJob" />
      </div>
    </div>
  </div>
</template>
