<script setup lang="ts">
defineProps<{ machineId: string; offerArchive: boolean }>()
</script>

<template>
  <PagedList :source="listOf('documents', { installedIn: machineId, sort: 'entityName' })" local>
    <template #heading
      ><h2 class="section-title -mb-1">{{ $t('documents.ofInstalled') }}</h2></template
    >
    <template #default="{ items }"> <DocumentList :documents="items" show-owner /> </template
  ></PagedList>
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
