<script setup lang="ts">
import type { StockLevel } from '#shared/schemas/stock'

/** Without a `shelf`, the dialog creates one and asks for its site. */
const { itemId, shelf } = defineProps<{ itemId: string; unit: string | null; shelf?: StockLevel }>()
const onlySite = useOnlySite(!shelf)
const draft = useDraft(
  () => ({ ...textsOf(shelf, ['bin', 'minimum']), siteId: shelf?.siteId ?? onlySite.id ?? '' }),
  () => shelf,
)

/**
 * Sends only the edited values, and no version: every part taken raises the version, which would cause needless
 * conflicts.
 */
function save(): Promise<StockLevel> {
  return api.patch('stock', { ...draft.body, version: undefined, itemId, siteId: draft.state.siteId })
}
</script>

<template>
  <FormDialog
    :title="$t('stock.editShelf')"
    :description="shelf && `${shelf.name} · ${shelf.siteName}`"
    :draft
    :submit="save"
  >
    <TextField v-model="draft.state.bin" name="bin" :label="$t('stock.bin')" autofocus />
    <UFormField name="minimum" :label="$t('stock.minimum')" :help="$t('stock.minimumHelp')">
      <DecimalInput v-model="draft.state.minimum" :unit inputmode="decimal" />
    </UFormField>
    <UFormField v-if="!shelf" name="siteId" :label="$t('sites.one')" required>
      <RecordSelect v-model="draft.state.siteId" path="sites" />
    </UFormField>
  </FormDialog>
</template>
