<script setup lang="ts">
import type { Category } from '#shared/schemas/categories'

const { category } = defineProps<{ category: Category }>()
const { t } = useI18n()
const draft = useDraft(() => ({ name: t('common.copyOf', { name: category.name }) }))
</script>

<template>
  <FormDialog
    :title="$t('categories.duplicateNamed', { name: category.name })"
    :description="$t('categories.duplicateHelp')"
    :action="$t('common.duplicate')"
    :draft
    :submit="() => api.post(`categories/${category.id}/duplicate`, draft.body)"
    @saved="navigateTo(`/categories/${$event.id}`)"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
  </FormDialog>
</template>
