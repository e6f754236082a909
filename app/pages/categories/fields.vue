<script setup lang="ts">
import { ITEM_KINDS } from '#shared/kinds'

definePageMeta({ needsServer: true, role: 'manager' })
</script>

<template>
  <AppPage :title="$t('fields.all')" :parent="{ label: $t('categories.title'), to: '/categories' }">
    <RecordTabs :tabs="ITEM_KINDS.map((kind) => ({ value: kind, label: $t(`kinds.${kind}.many`) }))">
      <template v-for="kind in ITEM_KINDS" :key="kind" #[kind]><FieldEditor :kind /></template>
    </RecordTabs>
  </AppPage>
</template>
