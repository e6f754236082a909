<script setup lang="ts">
import { itemApiPath, type CatalogKind } from '#shared/kinds'
import type { ItemWithFields } from '#shared/schemas/items'

const { item } = defineProps<{ item: ItemWithFields & { kind: CatalogKind } }>()
defineEmits<{ close: [] }>()
const { user } = useSession()
const format = useFormat()
const usageCount = useCount(() => `${itemApiPath(item)}/usages`, { countUpTo: undefined })
const draft = useDraft(
  () => ({ ...textsOf(item, ['name', 'reference', 'price']), values: storedTexts(item.customFields) }),
  () => item,
)
</script>

<!-- Edits a catalog item from one of its installations. -->
<template>
  <section class="boxed p-3" :aria-label="$t('links.editItem')">
    <AppForm :draft :submit="() => api.patch(itemApiPath(item), draft.body)" @saved="$emit('close')">
      <UAlert
        v-if="usageCount"
        :color="usageCount > 1 ? 'warning' : 'neutral'"
        variant="subtle"
        icon="i-lucide-factory"
        :title="$t('links.sharedBy', usageCount)"
        :description="user?.siteIds.length ? $t('links.sharedElsewhere') : undefined"
      />
      <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required />
      <div class="grid grid-cols-2 gap-4">
        <TextField v-model="draft.state.reference" name="reference" :label="$t('items.reference')" />
        <UFormField name="price" :label="$t('items.price')">
          <DecimalInput v-model="draft.state.price" :unit="format.priceUnit(item.unit)" inputmode="decimal" />
        </UFormField>
      </div>
      <SimilarWarning
        v-if="draft.body.name || draft.body.reference"
        :type="item.kind"
        :name="draft.state.name"
        :reference="draft.state.reference"
        :except-id="item.id"
      />
      <FieldForm v-model="draft.state.values" :fields="item.customFields" />
      <template #actions="{ busy }">
        <div class="flex justify-end gap-2">
          <UButton :label="$t('common.cancel')" color="neutral" variant="outline" @click="$emit('close')" />
          <UButton type="submit" :label="$t('common.save')" :loading="busy" />
        </div>
      </template>
    </AppForm>
  </section>
</template>
