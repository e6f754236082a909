<script setup lang="ts">
// A task is a modal over a page. On its own, that page is the list.
definePageMeta({
  middleware: (to) =>
    navigateTo({ path: '/tasks', query: { ...to.query, task: to.params.id } }, { replace: true }),
})
</script>

<template>
  <AppPage :title="$t('tasks.title')" />
</template>
