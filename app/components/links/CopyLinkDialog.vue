<script setup lang="ts">
import { canHold } from '#shared/kinds'
import { linkPath } from '#shared/paths'
import type { OutlineNode } from '#shared/schemas/machines'

const { node, machineId } = defineProps<{ node: OutlineNode; machineId: string }>()
const target = reactive({ machineId, parentLinkId: '' })
</script>

<template>
  <FormDialog
    :title="$t('links.copyNamed', { name: node.name })"
    :description="$t('links.copyHelp')"
    :action="$t('common.copy')"
    :success="$t('links.duplicated')"
    :submit="() => api.post(`links/${node.id}/duplicate`, target)"
    @saved="navigateTo(linkPath($event.machineId, $event.id))"
  >
    <UFormField name="machineId" :label="$t('kinds.machine.one')">
      <RecordSelect v-model="target.machineId" path="machines" />
    </UFormField>
    <UFormField name="parentLinkId" :label="$t('links.under')">
      <LinkSelect
        v-model="target.parentLinkId"
        :machine-id="target.machineId"
        :blank="$t('links.topLevel')"
        :offered="(nodes) => nodes.filter(({ kind }) => canHold(kind, node.kind))"
      />
    </UFormField>
  </FormDialog>
</template>
