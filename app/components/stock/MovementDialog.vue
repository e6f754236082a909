<script setup lang="ts">
import type { MovementType } from '#shared/schemas/stock'
import { draftName } from '~/offline/queue/draft-names'
import { takePart } from '~/offline/queue/field-work'

const {
  type,
  itemId,
  siteId,
  taskId,
  name = '',
} = defineProps<{
  type: MovementType
  itemId: string
  /** The site of the shelf that it was opened from. Without one, the form asks. */
  siteId?: string
  siteName?: string
  taskId?: string
  name?: string
  unit: string | null
}>()
const onlySite = useOnlySite(!siteId)
const draft = useDraft(() => ({
  siteId: siteId ?? onlySite.id ?? '',
  toSiteId: '',
  quantity: type === 'adjust' ? '' : '1',
  note: '',
}))

useKeptDraft(draftName(type, itemId), draft)

function move(): Promise<object> {
  // A kept draft may come from another of the item's shelves.
  const shelf = { siteId: siteId ?? draft.state.siteId }
  return type === 'use'
    ? takePart({ id: itemId, name }, { ...draft.state, ...shelf, taskId })
    : api.post('stock/movements', { ...draft.body, ...shelf, type, itemId })
}
</script>

<template>
  <FormDialog
    :title="$t(`stock.actions.${type}`)"
    :description="siteName"
    :action="$t(`stock.actions.${type}`)"
    :draft
    :submit="move"
  >
    <UFormField
      name="quantity"
      :label="type === 'adjust' ? $t('stock.counted') : $t('links.quantity')"
      required
    >
      <DecimalInput v-model="draft.state.quantity" :unit inputmode="decimal" autofocus />
    </UFormField>
    <UFormField v-if="!siteId" name="siteId" :label="$t('sites.one')" required>
      <RecordSelect v-model="draft.state.siteId" path="sites" />
    </UFormField>
    <UFormField v-if="type === 'transfer'" name="toSiteId" :label="$t('stock.toSite')" required>
      <RecordSelect v-model="draft.state.toSiteId" path="sites" />
    </UFormField>
    <TextField v-model="draft.state.note" name="note" :label="$t('stock.note')" />
  </FormDialog>
</template>
