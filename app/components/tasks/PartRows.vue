<script lang="ts">
import { CATALOG_KINDS, KINDS, type CatalogKind } from '#shared/kinds'

export interface PartRow {
  kind: CatalogKind
  itemId: string
  quantity: string
  siteId?: string
}
</script>

<script setup lang="ts">
const { first, siteId } = defineProps<{
  label: string
  /** The first part to offer. */
  first?: { kind: CatalogKind; itemId: string | null }
  /** With it, each row says which site's stock it comes from. */
  siteId?: string
}>()
const parts = defineModel<PartRow[]>({ required: true })

function add(): void {
  const offered = parts.value.length === 0 ? first : undefined
  parts.value = [
    ...parts.value,
    { kind: offered?.kind ?? 'piece', itemId: offered?.itemId ?? '', quantity: '1', siteId },
  ]
}
</script>

<template>
  <fieldset
    v-for="(part, index) in parts"
    :key="index"
    class="boxed grid min-w-0 grid-cols-[7rem_1fr_auto] items-start gap-2 p-2 *:min-w-0"
    :aria-label="label"
  >
    <UFormField :label="$t('items.kind')">
      <ChoiceSelect
        v-model="part.kind"
        :choices="CATALOG_KINDS"
        :label-of="(kind) => $t(`kinds.${kind}.one`)"
        @update:model-value="part.itemId = ''"
      />
    </UFormField>
    <UFormField :name="`parts.${index}.itemId`" :label="$t('links.fromCatalog')">
      <RecordSelect v-model="part.itemId" :path="KINDS[part.kind].collection" />
    </UFormField>
    <IconButton
      icon="i-lucide-x"
      :label="$t('tasks.removePart')"
      class="mt-6"
      @click="parts = parts.toSpliced(index, 1)"
    />
    <UFormField :name="`parts.${index}.quantity`" :label="$t('links.quantity')" :ui="{ error: 'w-[280%]' }">
      <ItemQuantityInput v-model="part.quantity" :kind="part.kind" :item-id="part.itemId" />
    </UFormField>
    <UFormField
      v-if="part.siteId !== undefined"
      :name="`parts.${index}.siteId`"
      :label="$t('stock.takenFrom')"
    >
      <RecordSelect v-model="part.siteId" path="sites" />
    </UFormField>
  </fieldset>
  <UButton
    :label="$t('tasks.addPart')"
    icon="i-lucide-plus"
    color="neutral"
    variant="soft"
    class="self-start"
    @click="add"
  />
</template>
