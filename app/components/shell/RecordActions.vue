<script setup lang="ts">
import type { Named } from '#shared/schemas/common'
import type { MenuEntry } from './ActionMenu.vue'

const {
  collection,
  record,
  more = [],
} = defineProps<{ collection: DeletableCollection; record: Named; more?: MenuEntry[] }>()
defineEmits<{ edit: [] }>()
const { remove } = useActions()

function trash(): void {
  void remove(collection, record, () => navigateTo(`/${collection}`))
}
</script>

<!-- What a manager can do on the page of any record. -->
<template>
  <PageButton
    :label="$t('common.edit')"
    icon="i-lucide-pencil"
    color="neutral"
    variant="outline"
    @click="$emit('edit')"
  />
  <ActionMenu
    :subject="record.name"
    :entries="[
      ...more,
      { label: $t('common.delete'), icon: 'i-lucide-trash-2', color: 'error', onSelect: trash },
    ]"
  />
</template>
