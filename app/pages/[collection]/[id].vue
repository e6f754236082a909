<script setup lang="ts">
import { LazyCloneDialog, LazyItemDialog } from '#components'
import { KINDS } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'

const kind = useRouteKind()
const { collection } = KINDS[kind]
const item = useResource<Item>(`${collection}/${useRouteId()}`)
const { can } = useSession()
const open = useDialog()
</script>

<template>
  <AppPage :title="item.data?.name" :parent="{ label: $t(`kinds.${kind}.many`), to: `/${collection}` }">
    <template v-if="item.data && can('manager')" #actions>
      <RecordActions
        :collection
        :record="item.data"
        :more="[
          kind === 'machine' && {
            label: $t('machines.clone'),
            icon: 'i-lucide-copy',
            onSelect: () => item.data && open(LazyCloneDialog, { machine: item.data }),
          },
        ]"
        @edit="open(LazyItemDialog, { kind, item: item.data })"
      />
    </template>
    <ResourceState v-slot="{ data }" :resource="item">
      <ItemSummary :item="data" />
      <MachineTabs v-if="kind === 'machine'" :machine="data" />
      <CatalogItemTabs v-else :item="data" />
    </ResourceState>
  </AppPage>
</template>
