<script setup lang="ts">
import { kindsHeldBy } from '#shared/kinds'
import { linkPath } from '#shared/paths'
import type { Link, OutlineNode } from '#shared/schemas/machines'

const { machineId, parent } = defineProps<{ machineId: string; parent?: OutlineNode }>()
const kinds = kindsHeldBy(parent?.kind ?? 'machine')
const likelyKind = parent?.kind === 'composant' ? 'piece' : (kinds[0] ?? 'product')
const draft = useDraft(() => ({
  choice: blankChoice(likelyKind),
  quantity: '1',
  unit: '',
  values: storedTexts([]),
}))
const { plainFields, contextFields, itemUnit, body } = useItemChoice(() => draft.state.choice)

function install(): Promise<Link> {
  const { quantity, unit, values } = draft.state
  return api.post(`machines/${machineId}/links`, {
    ...body(),
    parentLinkId: parent?.id,
    quantity,
    unit,
    values: valuesFor(contextFields.value, values),
  })
}
</script>

<template>
  <FormDialog
    :title="parent ? $t('links.installIn', { name: parent.name }) : $t('links.installTitle')"
    :action="$t('links.install')"
    :draft
    :submit="install"
    @saved="navigateTo(linkPath(machineId, $event.id))"
  >
    <ItemChooser v-model="draft.state.choice" :kinds :fields="plainFields" />
    <h3 class="section-title border-default border-t pt-4">{{ $t('links.onThisMachine') }}</h3>
    <FieldForm v-model="draft.state.values" :fields="contextFields" />
    <QuantityFields v-model:quantity="draft.state.quantity" v-model:unit="draft.state.unit" :item-unit />
  </FormDialog>
</template>
