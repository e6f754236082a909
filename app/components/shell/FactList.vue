<script setup lang="ts">
export interface Fact {
  label: string
  value: string | null | undefined
  to?: string
  /** A remark on the value, such as that it is a default. */
  note?: string
  warning?: boolean
}

defineProps<{ facts: Fact[] }>()
</script>

<template>
  <dl
    v-if="facts.length > 0"
    class="grid grid-cols-[repeat(auto-fill,minmax(7rem,1fr))] gap-x-5 gap-y-3 sm:grid-cols-[repeat(auto-fill,minmax(9rem,1fr))]"
  >
    <div v-for="(fact, index) in facts" :key="index">
      <dt class="text-muted text-xs wrap-anywhere">{{ fact.label }}</dt>
      <dd class="typed-text text-highlighted text-sm font-medium">
        <TextLink
          v-if="fact.to"
          :to="fact.to"
          :text="fact.value"
          class="pointer-coarse:-my-3 pointer-coarse:py-3"
        />
        <template v-else>{{ fact.value || '—' }}</template>
        <span
          v-if="fact.note"
          class="block text-xs font-normal"
          :class="fact.warning ? 'text-warning' : 'text-muted'"
          >{{ fact.note }}</span
        >
      </dd>
    </div>
  </dl>
</template>
