<script setup lang="ts">
import { LIMITS } from '#shared/limits'

/** None ticked means all. */
const siteIds = defineModel<string[]>({ required: true })
const sites = useApiQuery('sites', { itemsPerPage: LIMITS.itemsPerPage })
</script>

<template>
  <UCheckboxGroup
    v-if="sites.data && sites.data.totalItems > 1"
    v-model="siteIds"
    :items="sites.data.items.map(({ id, name }) => ({ value: id, label: name }))"
    :legend="$t('sites.title')"
    orientation="horizontal"
    :ui="{ legend: 'sr-only', fieldset: 'flex-wrap gap-x-5 gap-y-3' }"
  />
</template>
