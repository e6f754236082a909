<script setup lang="ts">
defineProps<{ fieldId: string }>()
</script>

<template>
  <PagedList
    v-slot="{ items, total }"
    :source="listOf(`custom-fields/${fieldId}/set-aside`, { countUpTo: undefined })"
    :per-page="10"
    local
  >
    <UAlert
      color="warning"
      variant="subtle"
      :title="$t('fields.setAsideCount', total)"
      :description="$t('fields.setAsideHelp')"
    />
    <ul class="boxed-list text-sm">
      <li
        v-for="held in items"
        :key="held.linkId ?? held.itemId"
        class="flex justify-between gap-3 px-3 py-2"
      >
        <HolderLink :holder="held" />
        <span class="typed-text">{{ held.value }}</span>
      </li>
    </ul>
  </PagedList>
</template>
