<script setup lang="ts">
import { LazyCurrencyDialog, LazySiteDialog } from '#components'
import type { Site } from '#shared/schemas/sites'
import type { Column } from '~/components/lists/DataTable.vue'

const { t, n } = useI18n()
const { can, user, session } = useSession()
const open = useDialog()
const q = useUrlParam('q')

const columns = computed((): Column<Site>[] => [
  { key: 'name', label: t('common.name'), text: ({ name }) => name, to: ({ id }) => `/sites/${id}` },
  { key: 'address', label: t('sites.address'), text: ({ address }) => address, wide: true },
  {
    key: 'machines',
    label: t('kinds.machine.many'),
    text: ({ machineCount }) => n(machineCount),
    numeric: true,
  },
])
</script>

<template>
  <AppPage :title="$t('sites.title')">
    <template v-if="can('manager') && user?.siteIds.length === 0" #actions>
      <PageButton :label="$t('sites.new')" icon="i-lucide-plus" @click="open(LazySiteDialog)" />
    </template>
    <SearchInput v-model="q" :label="$t('common.search')" />
    <PagedList :source="listOf('sites', { q })" icon="i-lucide-map-pin" :empty="$t('sites.empty')">
      <template #default="{ items }">
        <DataTable :rows="items" :columns :label="$t('sites.title')" />
      </template>
      <template v-if="can('manager')" #empty
        ><UButton :label="$t('home.steps.site.action')" variant="outline" @click="open(LazySiteDialog)"
      /></template>
    </PagedList>
    <p
      v-if="can('manager') && user?.siteIds.length === 0"
      class="text-muted flex flex-wrap items-center gap-x-2 text-sm"
    >
      {{
        session?.currency ? $t('plant.currencyIs', { currency: session.currency }) : $t('plant.noCurrency')
      }}
      <UButton
        :label="$t('plant.chooseCurrency')"
        variant="link"
        class="px-0"
        @click="open(LazyCurrencyDialog)"
      />
    </p>
  </AppPage>
</template>
