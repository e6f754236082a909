<script setup lang="ts">
const { table, query } = defineProps<{
  title: string
  /** How its figures are worked out. */
  formula?: string
  /** The table that it exports, with its filters. */
  table?: string
  query?: Query
}>()
const exportEntries = useExport()
</script>

<template>
  <section
    class="flex min-w-0 flex-col gap-2 max-sm:[&_:is(td,th)]:px-2 print:[&_:is(td,th)]:px-2 print:[&_table]:text-xs [&_td_a]:wrap-break-word"
  >
    <div class="flex break-after-avoid items-center justify-between gap-3">
      <div>
        <h2 class="section-title">{{ title }}</h2>
        <p v-if="formula" class="text-muted max-w-3xl text-xs">{{ formula }}</p>
      </div>
      <div class="flex shrink-0 items-center gap-2 print:hidden">
        <slot name="actions" />
        <ActionMenu
          v-if="table"
          :subject="title"
          :entries="exportEntries('reports/export', { ...query, table })"
        />
      </div>
    </div>
    <slot />
  </section>
</template>
