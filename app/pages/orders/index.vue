<script setup lang="ts">
import { LazyOrderDialog } from '#components'
import { AWAITED_STATUSES } from '#shared/choices'

const { t } = useI18n()
const { can } = useSession()
const open = useDialog()
const exportEntries = useExport()
const q = useUrlParam('q')
const siteId = useUrlParam('siteId')
const supplierId = useUrlParam('supplierId')
const filters = computed(() => ({ q: q.value, siteId: siteId.value, supplierId: supplierId.value }))
const lowCount = useCount('stock/reorder', () => filters.value)
const awaitedCount = useCount('orders', () => ({ ...filters.value, status: AWAITED_STATUSES }))
const siteCount = useCount('sites')

const tabs = computed(() => [
  { value: 'reorder', label: t('stock.toReorder'), count: lowCount.value },
  { value: 'awaited', label: t('orders.awaited'), count: awaitedCount.value },
  { value: 'all', label: t('orders.all') },
])
</script>

<template>
  <AppPage :title="$t('orders.title')">
    <template #actions>
      <PageButton
        v-if="can('manager')"
        :label="$t('orders.new')"
        icon="i-lucide-plus"
        color="neutral"
        variant="outline"
        @click="open(LazyOrderDialog, { preset: { siteId, supplierId } })"
      />
      <ActionMenu
        :subject="$t('orders.title')"
        :entries="exportEntries('stock/reorder/export', filters, $t('orders.exportProposal'))"
      />
    </template>
    <div class="flex flex-wrap gap-3">
      <SearchInput v-model="q" :label="$t('common.search')" />
      <RecordSelect
        v-if="siteId || (siteCount ?? 0) > 1"
        v-model="siteId"
        path="sites"
        :aria-label="$t('sites.one')"
        :placeholder="$t('sites.all')"
        clearable
        class="w-40! grow sm:w-52! sm:grow-0"
      />
      <RecordSelect
        v-model="supplierId"
        path="suppliers"
        :aria-label="$t('suppliers.one')"
        :placeholder="$t('stock.allSuppliers')"
        clearable
        class="w-40! grow sm:w-52! sm:grow-0"
      />
    </div>
    <RecordTabs :tabs>
      <template #reorder><ReorderList :filters /></template>
      <template #awaited
        ><LazyOrderList :query="{ ...filters, status: AWAITED_STATUSES }" :empty="$t('orders.noneAwaited')"
      /></template>
      <template #all><LazyOrderList :query="filters" :empty="$t('orders.empty')" /></template>
    </RecordTabs>
  </AppPage>
</template>
