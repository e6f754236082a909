<script setup lang="ts">
import { canHold } from '#shared/kinds'
import type { OutlineNode } from '#shared/schemas/machines'
import { subtreeOf } from '#shared/tree/tree'

const { node } = defineProps<{ node: OutlineNode; machineId: string }>()
const parentLinkId = ref(node.parentLinkId ?? '')

function possibleParents(nodes: OutlineNode[]): OutlineNode[] {
  const moving = new Set(subtreeOf(nodes, node).map(({ id }) => id))
  return nodes.filter(({ id, kind }) => canHold(kind, node.kind) && !moving.has(id))
}
</script>

<template>
  <FormDialog
    :title="$t('links.moveNamed', { name: node.name })"
    :action="$t('links.move')"
    :submit="() => api.patch(`links/${node.id}`, { parentLinkId })"
  >
    <UFormField name="parentLinkId" :label="$t('links.under')">
      <LinkSelect
        v-model="parentLinkId"
        :machine-id
        :blank="$t('links.topLevel')"
        :offered="possibleParents"
      />
    </UFormField>
  </FormDialog>
</template>
