<script setup lang="ts">
defineProps<{ entityId?: string; q?: string; perPage?: number; local?: boolean }>()
</script>

<template>
  <PagedList
    v-slot="{ items }"
    :source="listOf('history', { entityId, q })"
    :per-page="perPage ?? 20"
    :local
    icon="i-lucide-history"
    :empty="$t('common.nothingHere')"
  >
    <ul class="boxed-list" :aria-label="$t('history.title')">
      <li v-for="change in items" :key="change.id"><ChangeCard :change /></li>
    </ul>
  </PagedList>
</template>
