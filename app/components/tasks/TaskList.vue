<script setup lang="ts">
defineProps<{
  query: QueryOf<'tasks'>
  title?: string
  label?: string
  empty?: string
  perPage?: number
  local?: boolean
  plain?: boolean
  hideMachine?: boolean
  /** On a wide screen, it is a table. */
  dense?: boolean
}>()
const isWide = useIsWide()
</script>

<template>
  <PagedList :source="listOf('tasks', query)" icon="i-lucide-clipboard-check" :empty :per-page :local :plain>
    <template #heading
      ><h2 v-if="title" class="section-title -mb-1">{{ title }}</h2></template
    >
    <template #default="{ items }">
      <LazyTaskTable v-if="dense && isWide" :tasks="items" :hide-machine />
      <ul v-else class="boxed-list" :aria-label="label ?? title">
        <li v-for="task in items" :key="task.id" class="flex p-3"><TaskCard :task :hide-machine /></li>
      </ul> </template
    ><template #empty><slot /></template
  ></PagedList>
</template>
