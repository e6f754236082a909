<script setup lang="ts">
import { LazySupplierDialog } from '#components'
import type { Supplier } from '#shared/schemas/suppliers'
import type { Column } from '~/components/lists/DataTable.vue'

const { t } = useI18n()
const { can } = useSession()
const open = useDialog()
const q = useUrlParam('q')

const columns = computed((): Column<Supplier>[] => [
  { key: 'name', label: t('common.name'), text: ({ name }) => name, to: ({ id }) => `/suppliers/${id}` },
  { key: 'email', label: t('common.email'), text: ({ email }) => email, wide: true },
  { key: 'phone', label: t('suppliers.phone'), text: ({ phone }) => phone },
])
</script>

<template>
  <AppPage :title="$t('suppliers.title')">
    <template v-if="can('manager')" #actions>
      <PageButton :label="$t('suppliers.new')" icon="i-lucide-plus" @click="open(LazySupplierDialog)" />
    </template>
    <SearchInput v-model="q" :label="$t('common.search')" />
    <PagedList :source="listOf('suppliers', { q })" icon="i-lucide-truck" :empty="$t('suppliers.empty')">
      <template #default="{ items }">
        <DataTable :rows="items" :columns :label="$t('suppliers.title')" />
      </template>
      <template v-if="can('manager')" #empty
        ><UButton :label="$t('suppliers.first')" variant="outline" @click="open(LazySupplierDialog)"
      /></template>
    </PagedList>
  </AppPage>
</template>
