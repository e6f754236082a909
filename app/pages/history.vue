<script setup lang="ts">
const q = useUrlParam('q')
</script>

<template>
  <AppPage :title="$t('history.title')">
    <SearchInput v-model="q" :label="$t('history.search')" />
    <div class="flex max-w-3xl flex-col gap-4"><HistoryList :q /></div>
  </AppPage>
</template>
