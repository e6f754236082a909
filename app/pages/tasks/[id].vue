<script setup lang="ts">
// A task opens as a modal over another page. When its URL is opened directly, the task list is that page.
definePageMeta({
  middleware: (to) =>
    navigateTo({ path: '/tasks', query: { ...to.query, task: to.params.id } }, { replace: true }),
})
</script>

<template>
  <AppPage :title="$t('tasks.title')" />
</template>
