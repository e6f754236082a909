<script setup lang="ts">
import type { Page } from '#shared/schemas/common'
import type { Task } from '#shared/schemas/tasks'

defineProps<{ list: ApiQuery<Page<Task>> }>()
</script>

<template>
  <HomeSection v-slot="{ item }" :title="$t('tasks.mine')" :list to="/tasks?tab=mine">
    <TaskCard :task="item" />
  </HomeSection>
</template>
