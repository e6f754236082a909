<script setup lang="ts">
defineProps<{ isSearched: boolean; sorts: string[] }>()
const q = defineModel<string>('q', { required: true })
const sort = defineModel<string>('sort', { required: true })

const keyOf = (choice: string): string => (choice.startsWith('-') ? `${choice.slice(1)}Down` : choice)
</script>

<template>
  <div class="flex justify-between gap-3 print:hidden">
    <SearchInput v-if="isSearched" v-model="q" :label="$t('lists.search')" class="min-w-0" />
    <ChoiceSelect
      v-if="sorts.length > 0"
      v-model="sort"
      :choices="sorts"
      :label-of="(choice) => $t(`lists.sorts.${keyOf(choice)}`)"
      :blank="$t('lists.usualOrder')"
      :aria-label="$t('lists.order')"
      icon="i-lucide-arrow-up-down"
      class="ms-auto w-44! shrink-0"
    />
  </div>
</template>
