<script setup lang="ts">
import { DOCUMENT_TYPES } from '#shared/choices'
import type { StoredDocument } from '#shared/schemas/documents'

const { document } = defineProps<{ document: StoredDocument }>()
const latest = useLatest('documents', document)
const draft = useDraft(
  () => textsOf(latest.value, ['name', 'type']),
  () => latest.value,
)
</script>

<template>
  <FormDialog :title="document.name" :draft :submit="() => api.save('documents', document, draft.body)">
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <UFormField name="type" :label="$t('fields.type')">
      <ChoiceSelect
        v-model="draft.state.type"
        :choices="DOCUMENT_TYPES"
        :label-of="(type) => $t(`documentTypes.${type}`)"
      />
    </UFormField>
  </FormDialog>
</template>
