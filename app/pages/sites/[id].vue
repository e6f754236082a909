<script setup lang="ts">
import { LazyItemDialog, LazySiteDialog } from '#components'
import { localTimeZone } from '#shared/time-zones'

const id = useRouteId()
const site = useApiQuery(`sites/${id}`)
const locationCount = useCount('locations', { siteId: id })
const { can } = useSession()
const open = useDialog()
const { perform } = useActions()
const { keepEntry } = useKeeping()
</script>

<template>
  <AppPage :title="site.data?.name" :parent="{ label: $t('sites.title'), to: '/sites' }">
    <template v-if="site.data && can('manager')" #actions>
      <PageButton
        :label="$t('kinds.machine.new')"
        icon="i-lucide-plus"
        @click="open(LazyItemDialog, { kind: 'machine', preset: { siteId: id } })"
      />
      <RecordActions
        collection="sites"
        :record="site.data"
        :more="[keepEntry('site', site.data)]"
        @edit="open(LazySiteDialog, { site: site.data })"
      />
    </template>
    <template v-else-if="site.data" #actions>
      <ActionMenu :subject="site.data.name" :entries="[keepEntry('site', site.data)]" />
    </template>
    <ResourceState v-slot="{ data }" :resource="site">
      <FactList
        :facts="
          [
            { label: $t('sites.address'), value: data.address },
            { label: $t('sites.timeZone'), value: data.timeZone ?? $t('sites.serverTimeZone') },
            {
              label: $t('history.columns.publicRequests'),
              value: data.publicRequests ? $t('common.yes') : null,
            },
          ].filter(({ value }) => value)
        "
      />
      <UButton
        v-if="!data.timeZone && can('manager')"
        :label="$t('sites.useTimeZone', { zone: localTimeZone() })"
        icon="i-lucide-clock"
        color="neutral"
        variant="outline"
        class="self-start"
        @click="
          void perform(() => api.patch(`sites/${id}`, { timeZone: localTimeZone() }), $t('common.saved'))
        "
      />
      <p v-if="data.description" class="typed-text text-sm">{{ data.description }}</p>
      <AttachmentTabs
        entity-type="site"
        :entity-id="id"
        :owner="{ siteId: id }"
        :before="[
          { value: 'machines', label: $t('kinds.machine.many'), count: data.machineCount },
          { value: 'locations', label: $t('locations.title'), count: locationCount },
        ]"
      >
        <template #machines>
          <NewItemButton kind="machine" :preset="{ siteId: id }" />
          <ItemTable kind="machine" :query="{ siteId: id }" />
        </template>
        <template #locations><LazyLocationTree :site-id="id" /></template>
      </AttachmentTabs>
    </ResourceState>
  </AppPage>
</template>
