<script setup lang="ts">
import type { Supplier } from '#shared/schemas/suppliers'

const { supplier } = defineProps<{ supplier?: Supplier }>()
const latest = useLatest('suppliers', supplier)
const draft = useDraft(
  () => textsOf(latest.value, ['name', 'email', 'phone', 'website', 'description']),
  () => latest.value,
)
</script>

<template>
  <FormDialog
    :title="supplier?.name ?? $t('suppliers.new')"
    :draft
    :submit="() => api.save('suppliers', supplier, draft.body)"
    @saved="navigateTo(`/suppliers/${$event.id}`)"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <SimilarWarning
      v-if="draft.body.name"
      type="supplier"
      :name="draft.state.name"
      :except-id="supplier?.id"
    />
    <TextField v-model="draft.state.email" name="email" :label="$t('common.email')" type="email" />
    <TextField v-model="draft.state.phone" name="phone" :label="$t('suppliers.phone')" type="tel" />
    <TextField
      v-model="draft.state.website"
      name="website"
      :label="$t('suppliers.website')"
      type="url"
      placeholder="https://"
    />
    <TextField
      v-model="draft.state.description"
      name="description"
      :label="$t('common.description')"
      multiline
    />
  </FormDialog>
</template>
