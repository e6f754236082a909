<script setup lang="ts">
import type { EntityType } from '#shared/schemas/entities'

const { entityType, entityId } = defineProps<{ entityType: EntityType; entityId: string }>()
const content = ref('')
const files = shallowRef<File[]>([])
const progress = ref(0)

const draft: Editable = {
  get dirty() {
    return content.value.trim() !== '' || files.value.length > 0
  },
  reset() {
    content.value = ''
    files.value = []
  },
}

async function post(): Promise<void> {
  files.value.forEach(assertSendable)
  const parts = { content: content.value, entityType, entityId, files: files.value }
  await sendForm('comments', parts, { onProgress: (fraction) => (progress.value = fraction) })
}
</script>

<template>
  <div class="flex flex-col gap-4">
    <AppForm :draft :submit="post" :success="$t('comments.posted')" class="gap-2!">
      <MentionChoices v-model="content">
        <TextField
          v-model="content"
          name="content"
          :label="$t('comments.add')"
          :placeholder="$t('comments.placeholder')"
          :help="$t('notices.mentionHelp')"
          multiline
        />
      </MentionChoices>
      <UFormField name="files"><FilePicker v-model="files" /></UFormField>
      <template #actions="{ busy }">
        <UProgress v-if="busy && files.length > 0" :model-value="Math.round(progress * 100)" size="sm" />
        <UButton type="submit" :label="$t('comments.post')" :loading="busy" class="self-end" />
      </template>
    </AppForm>
    <CommentList :query="commentsOn(entityType, entityId)" local />
  </div>
</template>
