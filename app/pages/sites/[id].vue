<script setup lang="ts">
import { LazyItemDialog, LazySiteDialog } from '#components'
import type { Site } from '#shared/schemas/sites'

const id = useRouteId()
const site = useResource<Site>(`sites/${id}`)
const locationCount = useCount('locations', { siteId: id })
const { can } = useSession()
const open = useDialog()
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
        @edit="open(LazySiteDialog, { site: site.data })"
      />
    </template>
    <ResourceState v-slot="{ data }" :resource="site">
      <FactList v-if="data.address" :facts="[{ label: $t('sites.address'), value: data.address }]" />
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
