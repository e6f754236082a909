<script setup lang="ts">
import type { Item } from '#shared/schemas/items'

const { machine } = defineProps<{ machine: Item }>()
const { t } = useI18n()
const { can } = useSession()
const incompleteCount = useCount('incomplete', () => ({ machineId: machine.id }))

const after = computed(() => [
  { value: 'parts', label: t('partsList.title') },
  !!incompleteCount.value && {
    value: 'incomplete',
    label: t('incomplete.title'),
    count: incompleteCount.value,
  },
  can('manager') && { value: 'fields', label: t('machines.ownFields') },
])
</script>

<template>
  <AttachmentTabs
    entity-type="machine"
    :entity-id="machine.id"
    :owner="{ machineId: machine.id }"
    :before="[{ value: 'structure', label: $t('machines.structure') }]"
    :after
  >
    <template #structure><MachineStructure :machine-id="machine.id" /></template>
    <template #parts><LazyPartsList :machine-id="machine.id" /></template>
    <template #incomplete><LazyIncompleteList :query="{ machineId: machine.id }" /></template>
    <template #fields>
      <p class="text-muted text-sm">{{ $t('machines.ownFieldsHelp') }}</p>
      <LazyFieldEditor kind="machine" :machine-id="machine.id" />
    </template>
  </AttachmentTabs>
</template>
