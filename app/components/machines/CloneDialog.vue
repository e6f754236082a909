<script setup lang="ts">
import { itemPath } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'

const { machine } = defineProps<{ machine: Item }>()
const { t } = useI18n()
const draft = useDraft(() => ({
  name: t('common.copyOf', { name: machine.name }),
  reference: '',
  siteId: machine.siteId ?? '',
}))
</script>

<template>
  <FormDialog
    :title="$t('machines.cloneNamed', { name: machine.name })"
    :description="$t('machines.cloneHelp')"
    :action="$t('machines.clone')"
    :draft
    :submit="() => api.post(`machines/${machine.id}/clone`, draft.body)"
    @saved="navigateTo(itemPath($event.machine))"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <TextField v-model="draft.state.reference" name="reference" :label="$t('items.reference')" />
    <UFormField name="siteId" :label="$t('sites.one')" required>
      <RecordSelect v-model="draft.state.siteId" path="sites" :known-name="machine.siteName" />
    </UFormField>
  </FormDialog>
</template>
