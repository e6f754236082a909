<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import type { Task } from '#shared/schemas/tasks'

const { task } = defineProps<{ task: Task }>()
const format = useFormat()
const groups = computed(() =>
  [
    { title: 'tasks.partsNeeded', parts: task.parts.filter(({ used }) => !used && task.status !== 'done') },
    { title: 'tasks.partsUsed', parts: task.parts.filter(({ used }) => used) },
  ].filter(({ parts }) => parts.length > 0),
)
</script>

<template>
  <template v-for="{ title, parts } in groups" :key="title">
    <h2 class="section-title -mb-2">{{ $t(title) }}</h2>
    <ul class="boxed-list text-sm" :aria-label="$t(title)">
      <li v-for="part in parts" :key="part.id" class="flex items-start justify-between gap-3 px-3 py-2">
        <div class="min-w-0">
          <NuxtLink :to="itemPath({ kind: part.kind, id: part.itemId })" class="link">{{
            part.name
          }}</NuxtLink>
          <p class="text-muted text-xs">
            {{
              [
                part.reference,
                part.bin && `${$t('stock.bin')} ${part.bin}`,
                task.siteId && $t('stock.left', { count: format.number(part.inStock ?? 0, part.unit) }),
              ]
                .filter(Boolean)
                .join(' · ')
            }}
          </p>
        </div>
        <span class="font-medium whitespace-nowrap tabular-nums"
          >× {{ format.number(part.quantity, part.unit) }}</span
        >
      </li>
    </ul>
  </template>
</template>
