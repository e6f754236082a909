<script setup lang="ts">
import type { Site } from '#shared/schemas/sites'

const { site } = defineProps<{ site?: Site }>()
const latest = useLatest('sites', site)
const draft = useDraft(
  () => textsOf(latest.value, ['name', 'address', 'description']),
  () => latest.value,
)
</script>

<template>
  <FormDialog
    :title="site?.name ?? $t('sites.new')"
    :draft
    :submit="() => api.save<Site>('sites', site, draft.body)"
    @saved="navigateTo(`/sites/${$event.id}`)"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <TextField v-model="draft.state.address" name="address" :label="$t('sites.address')" multiline />
    <TextField
      v-model="draft.state.description"
      name="description"
      :label="$t('common.description')"
      multiline
    />
  </FormDialog>
</template>
