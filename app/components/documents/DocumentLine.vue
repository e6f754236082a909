<script setup lang="ts">
import { entityPath } from '#shared/paths'
import type { StoredDocument } from '#shared/schemas/documents'

const { document } = defineProps<{ document: StoredDocument; showOwner?: boolean }>()
defineEmits<{ open: [] }>()
const { t } = useI18n()
const format = useFormat()

const details = computed(() =>
  [
    !document.commentId && t(`documentTypes.${document.type}`),
    format.fileSize(document.size),
    document.revision > 1 && t('documents.revision', { number: document.revision }),
    document.isCover && t('documents.cover'),
  ]
    .filter(Boolean)
    .join(' · '),
)
const isUnsearchable = computed(() => !['pending', 'indexed', 'unsupported'].includes(document.textStatus))
</script>

<template>
  <div class="relative flex min-w-0 grow items-center gap-3">
    <DocumentThumbnail :url="document.thumbnailUrl" :mime-type="document.mimeType" class="size-14" />
    <div class="min-w-0 text-xs">
      <button
        type="button"
        class="link block min-h-6 text-start text-sm after:absolute after:inset-0"
        @click="$emit('open')"
      >
        {{ document.name }}
      </button>
      <p class="text-muted">{{ details }}</p>
      <NuxtLink
        v-if="showOwner"
        :to="entityPath(document.entityType, document.entityId)"
        class="text-muted relative inline-block py-1 wrap-anywhere underline"
        >{{ document.entityName }}</NuxtLink
      >
      <p v-if="document.match" class="wrap-anywhere">
        <span class="text-highlighted font-semibold">{{ $t('viewer.page') }} {{ document.match.page }}</span>
        · <LazyFoundText :text="document.match.snippet" :words="$route.query.q?.toString()" />
      </p>
      <p v-if="isUnsearchable" class="text-warning">{{ $t(`textStatuses.${document.textStatus}`) }}</p>
    </div>
  </div>
</template>
