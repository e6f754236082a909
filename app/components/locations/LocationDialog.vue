<script setup lang="ts">
import type { Location } from '#shared/schemas/locations'

const { location, siteId, parentId } = defineProps<{
  location?: Location
  siteId: string
  parentId?: string
}>()
const latest = useLatest('locations', location)
const draft = useDraft(
  () => ({ name: latest.value?.name ?? '', parentId: latest.value?.parentId ?? parentId ?? '' }),
  () => latest.value,
)
</script>

<template>
  <FormDialog
    :title="location?.name ?? $t('locations.new')"
    :draft
    :submit="() => api.save('locations', location, { ...draft.body, siteId })"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <UFormField name="parentId" :label="$t('locations.inside')">
      <RecordSelect
        v-model="draft.state.parentId"
        path="locations"
        :query="{ siteId }"
        :placeholder="$t('locations.top')"
        clearable
      />
    </UFormField>
  </FormDialog>
</template>
