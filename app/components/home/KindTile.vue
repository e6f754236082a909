<script setup lang="ts">
import { KINDS, type ItemKind } from '#shared/kinds'

const { kind } = defineProps<{ kind: ItemKind }>()
const count = useCount(KINDS[kind].collection)
const format = useFormat()
</script>

<template>
  <NuxtLink
    :to="`/${KINDS[kind].collection}`"
    class="boxed hover:bg-elevated/50 flex items-center gap-3 p-3 sm:p-4"
  >
    <span class="bg-primary/10 text-primary flex rounded-md p-2"
      ><UIcon :name="KIND_ICONS[kind]" class="size-5"
    /></span>
    <span class="min-w-0">
      <span class="text-highlighted block text-xl font-semibold tabular-nums">{{
        count === undefined ? '…' : format.count(count)
      }}</span>
      <span class="text-muted block truncate text-sm">{{ $t(`kinds.${kind}.many`) }}</span>
    </span>
  </NuxtLink>
</template>
