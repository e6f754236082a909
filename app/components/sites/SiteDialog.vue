<script setup lang="ts">
import type { Site } from '#shared/schemas/sites'

const { site } = defineProps<{ site?: Site }>()
const latest = useLatest('sites', site)
const draft = useDraft(
  () => textsOf(latest.value, ['name', 'address', 'description']),
  () => latest.value,
)
const { files, uploadTo } = useFirstFiles()

function showCreated({ id }: Site): void {
  uploadTo({ siteId: id })
  void navigateTo(`/sites/${id}`)
}
</script>

<template>
  <FormDialog
    :title="site?.name ?? $t('sites.new')"
    :draft
    :submit="() => api.save<Site>('sites', site, draft.body)"
    @saved="site || showCreated($event)"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <TextField v-model="draft.state.address" name="address" :label="$t('sites.address')" multiline />
    <TextField
      v-model="draft.state.description"
      name="description"
      :label="$t('common.description')"
      multiline
    />
    <FilePicker v-if="!site" v-model="files" />
  </FormDialog>
</template>
