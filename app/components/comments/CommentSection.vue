<script setup lang="ts">
import type { EntityType } from '#shared/schemas/entities'
import { draftName } from '~/offline/queue/draft-names'
import { postComment } from '~/offline/queue/field-work'
import { progress } from '~/offline/queue/queue-state'

const { entityType, entityId } = defineProps<{ entityType: EntityType; entityId: string }>()
const typed = useDraft(() => ({ content: '' }))
const files = shallowRef<File[]>([])

useKeptDraft(draftName('comment', entityId), typed, files)

const draft: Editable = {
  get dirty() {
    return typed.state.content.trim() !== '' || files.value.length > 0
  },
  reset() {
    typed.reset()
    files.value = []
  },
}
</script>

<template>
  <div class="flex flex-col gap-4">
    <AppForm
      :draft
      :submit="() => postComment(entityType, entityId, typed.state.content, files)"
      :success="$t('comments.posted')"
      class="gap-2!"
    >
      <MentionChoices v-model="typed.state.content">
        <TextField
          v-model="typed.state.content"
          name="content"
          :label="$t('comments.add')"
          :placeholder="$t('comments.placeholder')"
          :help="$t('notices.mentionHelp')"
          multiline
        />
      </MentionChoices>
      <!-- A task takes files of its own just above, so these wait until a comment is begun. -->
      <UFormField v-if="entityType !== 'task' || draft.dirty" name="files"
        ><FilePicker v-model="files"
      /></UFormField>
      <template #actions="{ busy }">
        <UProgress
          v-if="busy && files.length > 0"
          :model-value="Math.round((progress?.fraction ?? 0) * 100)"
          size="sm"
        />
        <UButton type="submit" :label="$t('comments.post')" :loading="busy" class="self-end" />
      </template>
    </AppForm>
    <CommentList :query="commentsOn(entityType, entityId)" local />
  </div>
</template>
