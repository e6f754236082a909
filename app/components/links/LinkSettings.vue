<script setup lang="ts">
import type { ItemWithFields } from '#shared/schemas/items'
import type { Link } from '#shared/schemas/machines'

const { link } = defineProps<{ link: Link; item: ItemWithFields }>()
const format = useFormat()
const draft = useDraft(
  () => ({
    ...textsOf(link, ['quantity', 'unit']),
    overrides: {
      name: link.overrides.name ?? '',
      reference: link.overrides.reference ?? '',
      price: link.overrides.price ?? '',
    },
    values: storedTexts(link.contextCustomFields),
  }),
  () => link,
)
const startsOpen = Object.keys(link.overrides).length > 0
</script>

<template>
  <AppForm :draft :submit="() => api.patch(`links/${link.id}`, draft.body)">
    <FieldForm v-model="draft.state.values" :fields="link.contextCustomFields" />
    <QuantityFields
      v-model:quantity="draft.state.quantity"
      v-model:unit="draft.state.unit"
      :item-unit="item.unit"
    />
    <details :open="startsOpen">
      <summary class="text-muted py-0.5 text-sm">{{ $t('links.overrides') }}</summary>
      <div class="mt-3 grid grid-cols-2 gap-4">
        <div class="col-span-2">
          <TextField
            v-model="draft.state.overrides.name"
            name="overrides.name"
            :label="$t('common.name')"
            :placeholder="item.name"
          />
        </div>
        <TextField
          v-model="draft.state.overrides.reference"
          name="overrides.reference"
          :label="$t('items.reference')"
          :placeholder="item.reference"
        />
        <UFormField name="overrides.price" :label="$t('items.price')">
          <DecimalInput
            v-model="draft.state.overrides.price"
            inputmode="decimal"
            :unit="format.priceUnit(item.unit ?? draft.state.unit)"
            :placeholder="item.price === null ? '' : format.number(item.price)"
          />
        </UFormField>
      </div>
    </details>
    <template #actions="{ busy }"><SaveBar :draft :busy /></template>
  </AppForm>
</template>
