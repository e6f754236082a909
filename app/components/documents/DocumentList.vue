<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import type { StoredDocument } from '#shared/schemas/documents'

// Most lists cannot be reordered, and need not load the library.
const Draggable = defineAsyncComponent(async () => (await import('vue-draggable-plus')).VueDraggable)

const { documents, editable } = defineProps<{
  documents: StoredDocument[]
  editable?: boolean
  sortable?: boolean
  showOwner?: boolean
}>()
const { perform } = useActions()
const { show } = useViewer()
const { user } = useSession()

/** Whoever attached a file to a task or a comment can take it off again. */
function isRemovable({ uploadedById, entityType, commentId }: StoredDocument): boolean {
  return editable || (uploadedById === user.value?.id && (entityType === 'task' || commentId !== null))
}

// Only a scan takes long enough to be worth following.
useIntervalFn(
  () => documents.some(({ textStatus, scans }) => textStatus === 'pending' && scans) && reloadQueries(),
  10_000,
)

const ordered = shallowRef(documents)
watch(
  () => documents,
  () => (ordered.value = documents),
)

async function reorder(list: StoredDocument[]): Promise<void> {
  ordered.value = list
  await perform(() => api.post('documents/reorder', { ids: list.map(({ id }) => id) }))
}

const dragging = computed(() => ({
  modelValue: ordered.value,
  'onUpdate:modelValue': reorder,
  tag: 'ul',
  handle: '[data-grip]',
  animation: 150,
}))

function move(document: StoredDocument, from: number, step: -1 | 1): void {
  void reorder(ordered.value.toSpliced(from, 1).toSpliced(from + step, 0, document))
}
</script>

<!-- The list of documents that every kind of record uses. -->
<template>
  <component :is="sortable ? Draggable : 'ul'" v-bind="sortable ? dragging : {}" class="boxed-list">
    <li v-for="(document, index) in ordered" :key="document.id" class="flex items-center gap-1 p-2">
      <UIcon
        v-if="sortable && ordered.length > 1"
        name="i-lucide-grip-vertical"
        data-grip
        class="text-dimmed size-5 shrink-0 cursor-grab max-sm:hidden"
      />
      <DocumentLine :document :show-owner @open="show(document, ordered)" />
      <DocumentActions
        v-if="isRemovable(document) || document.revision > 1 || document.otherOwners > 0"
        :document
        :editable
        :removable="isRemovable(document)"
        :can-rise="sortable && index > 0"
        :can-sink="sortable && index < ordered.length - 1"
        @move="move(document, index, $event)"
      />
      <IconButton
        v-else
        icon="i-lucide-download"
        :label="$t('documents.downloadNamed', { name: document.name })"
        :href="document.downloadUrl"
        external
      />
    </li>
  </component>
</template>
