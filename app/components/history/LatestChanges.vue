<script setup lang="ts">
const MOST_SHOWN = 5

const { entityId, count } = defineProps<{ entityId?: string; count: number }>()
const list = useApiQuery('history', () => ({
  entityId,
  countUpTo: 1,
  itemsPerPage: Math.min(count, MOST_SHOWN),
}))
</script>

<template>
  <ul v-if="list.data" class="boxed-list" :aria-label="$t('history.recent')">
    <li v-for="change in list.data.items" :key="change.id"><ChangeCard :change read-only /></li>
  </ul>
</template>
