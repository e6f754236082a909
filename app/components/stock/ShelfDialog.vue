<script setup lang="ts">
import type { StockLevel } from '#shared/schemas/stock'

const { shelf } = defineProps<{ shelf: StockLevel }>()
const draft = useDraft(
  () => textsOf(shelf, ['bin', 'minimum']),
  () => shelf,
)

/** With no version: each part taken raises it, and only what was edited here is sent. */
function save(): Promise<StockLevel> {
  return api.patch('stock', { ...draft.body, version: undefined, itemId: shelf.itemId, siteId: shelf.siteId })
}
</script>

<template>
  <FormDialog
    :title="$t('stock.editShelf')"
    :description="`${shelf.name} · ${shelf.siteName}`"
    :draft
    :submit="save"
  >
    <TextField v-model="draft.state.bin" name="bin" :label="$t('stock.bin')" autofocus />
    <UFormField name="minimum" :label="$t('stock.minimum')" :help="$t('stock.minimumHelp')">
      <DecimalInput v-model="draft.state.minimum" inputmode="decimal" />
    </UFormField>
  </FormDialog>
</template>
