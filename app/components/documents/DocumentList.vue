<script setup lang="ts">
import type { StoredDocument } from '#shared/schemas/documents'

defineProps<{ documents: StoredDocument[]; editable?: boolean }>()
const format = useFormat()
const { remove } = useActions()
</script>

<template>
  <ul class="boxed-list">
    <li v-for="document in documents" :key="document.id" class="flex items-center gap-3 p-2">
      <UIcon :name="fileIcon(document.mimeType)" class="text-muted size-6 shrink-0" />
      <a :href="document.fileUrl" target="_blank" class="link grow text-sm">{{ document.name }}</a>
      <span class="text-muted shrink-0 text-xs">{{ format.fileSize(document.size) }}</span>
      <IconButton
        icon="i-lucide-download"
        :label="$t('documents.downloadNamed', { name: document.name })"
        :href="document.downloadUrl"
        external
      />
      <IconButton
        v-if="editable"
        icon="i-lucide-trash-2"
        :label="$t('common.removeNamed', { name: document.name })"
        @click="remove('documents', document)"
      />
    </li>
  </ul>
</template>
