<script setup lang="ts">
import { entityPath } from '#shared/paths'
import type { RecordComment } from '#shared/schemas/comments'

const { comment } = defineProps<{ comment: RecordComment; showSubject?: boolean }>()
const { t } = useI18n()
const format = useFormat()
const { user, can } = useSession()
const { perform, remove } = useActions()

const { show } = useTaskActions()

const isOpen = computed(() => comment.status === 'open')
const mayChange = computed(() => can('manager') || comment.authorId === user.value?.id)
const excerpt = computed(() =>
  comment.content.length > 40 ? `${comment.content.slice(0, 40)}…` : comment.content,
)

async function makeTask(): Promise<void> {
  await perform(async () => show((await api.post(`comments/${comment.id}/task`)).id))
}

async function toggle(): Promise<void> {
  const status = isOpen.value ? 'resolved' : 'open'
  await perform(
    () => api.patch(`comments/${comment.id}`, { status }),
    isOpen.value ? t('comments.wasResolved') : t('comments.wasReopened'),
  )
}
</script>

<template>
  <article class="flex flex-col gap-2 p-3">
    <header class="flex items-start gap-1">
      <div class="min-w-0 grow text-sm">
        <NuxtLink
          v-if="showSubject"
          :to="{ path: entityPath(comment.entityType, comment.entityId), query: { tab: 'comments' } }"
          class="link"
          >{{ comment.entityName }}</NuxtLink
        >
        <p class="text-muted text-xs">
          <span class="text-highlighted font-medium">{{ comment.authorName ?? 'Millwright' }}</span>
          · {{ format.instant(comment.createdAt) }}
        </p>
      </div>
      <template v-if="mayChange">
        <UButton
          :label="isOpen ? $t('comments.resolve') : $t('comments.reopen')"
          :icon="isOpen ? 'i-lucide-check' : 'i-lucide-undo-2'"
          color="neutral"
          variant="outline"
          size="sm"
          loading-auto
          @click="toggle"
        />
        <ActionMenu
          :subject="excerpt"
          :entries="[
            {
              label: $t('common.delete'),
              icon: 'i-lucide-trash-2',
              color: 'error',
              onSelect: () => remove('comments', { id: comment.id, name: excerpt }),
            },
          ]"
        />
      </template>
    </header>
    <p class="typed-text text-sm" :class="{ 'text-muted': !isOpen }">{{ comment.content }}</p>
    <DocumentList v-if="comment.documents.length > 0" :documents="comment.documents" />
    <p v-if="comment.resolvedAt" class="text-success flex items-center gap-1 text-xs">
      <UIcon name="i-lucide-circle-check" class="size-4 shrink-0" />
      {{
        $t('comments.resolvedBy', {
          name: comment.resolvedByName ?? 'Millwright',
          date: format.instant(comment.resolvedAt),
        })
      }}
    </p>
    <UButton
      v-if="comment.taskId"
      :label="$t('tasks.see')"
      icon="i-lucide-clipboard-check"
      variant="soft"
      size="sm"
      class="self-start"
      @click="show(comment.taskId)"
    />
    <UButton
      v-else-if="isOpen && comment.entityType !== 'task'"
      :label="$t('tasks.fromComment')"
      icon="i-lucide-clipboard-plus"
      color="neutral"
      variant="soft"
      size="sm"
      class="self-start"
      loading-auto
      @click="makeTask"
    />
  </article>
</template>
