<script setup lang="ts">
/** More would push the list off the screen, so they go into a menu. */
const MOST_BOXES = 6

/** None ticked means all. */
const siteIds = defineModel<string[]>({ required: true })
const sites = useApiQuery('sites', { itemsPerPage: MOST_BOXES })
</script>

<template>
  <RecordSelect
    v-if="sites.data && sites.data.totalItems > MOST_BOXES"
    v-model="siteIds"
    path="sites"
    :aria-label="$t('sites.title')"
    :placeholder="$t('sites.all')"
    clearable
    class="sm:w-40"
  />
  <UCheckboxGroup
    v-else-if="sites.data && sites.data.totalItems > 1"
    v-model="siteIds"
    :items="sites.data.items.map(({ id, name }) => ({ value: id, label: name }))"
    :legend="$t('sites.title')"
    orientation="horizontal"
    :ui="{ legend: 'sr-only', fieldset: 'flex-wrap gap-x-5 gap-y-3' }"
  />
</template>
