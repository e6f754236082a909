<script setup lang="ts">
defineProps<{ machineId: string; offerArchive: boolean }>()
</script>

<template>
  <PagedList
    v-slot="{ items }"
    :source="listOf('documents', { installedIn: machineId, sort: 'entityName' })"
    local
  >
    <h2 class="section-title -mb-1">{{ $t('documents.ofInstalled') }}</h2>
    <DocumentList :documents="items" show-owner />
  </PagedList>
  <UButton
    v-if="offerArchive"
    :label="$t('documents.downloadAll')"
    icon="i-lucide-folder-down"
    color="neutral"
    variant="outline"
    class="self-start"
    :href="apiUrl(`machines/${machineId}/archive`)"
    external
  />
</template>
