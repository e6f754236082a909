<script setup lang="ts">
import type { StoredDocument } from '#shared/schemas/documents'

defineProps<{ document: StoredDocument }>()
const format = useFormat()
</script>

<template>
  <UModal :title="$t('documents.olderRevisions')" :description="document.name">
    <template #body>
      <PagedList v-slot="{ items }" :source="listOf(`documents/${document.id}/revisions`)" local>
        <ul class="boxed-list text-sm">
          <li
            v-for="{ revision, filename, downloadUrl, size, uploadedAt, uploadedBy } in items"
            :key="revision"
            class="p-3"
          >
            <a :href="downloadUrl" class="link">{{ filename }}</a>
            <p class="text-muted text-xs">
              {{
                [
                  $t('documents.revision', { number: revision }),
                  format.fileSize(size),
                  format.instant(uploadedAt),
                  uploadedBy,
                ]
                  .filter(Boolean)
                  .join(' · ')
              }}
            </p>
          </li>
        </ul>
      </PagedList>
    </template>
  </UModal>
</template>
