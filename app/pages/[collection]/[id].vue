<script setup lang="ts">
import { LazyCloneDialog, LazyItemDialog, LazyMergeDialog } from '#components'
import { itemPath, KINDS } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'
import type { MenuEntry } from '~/components/shell/ActionMenu.vue'
import { isReportedStopped } from '~/offline/queue/queue-state'

const kind = useRouteKind()
const { collection } = KINDS[kind]
const id = useRouteId()
const path = `${collection}/${id}` as const
const item = useApiQuery(path)
useHeirAddress(() => item.data?.id)
// Requested at the same time as the machine, to save a round trip.
const outline = useApiQuery(kind === 'machine' ? `machines/${id}/outline` : undefined)
const { t } = useI18n()
const { can } = useSession()
const open = useDialog()
const { reportFault } = useTaskActions()
const exportEntries = useExport()
const { keepEntry } = useKeeping()

const { perform } = useActions()
const isWide = useIsWide()
const tab = useUrlParam('tab')
const linkId = useUrlParam('link', '', 'push')
const link = computed(() => outline.data?.find((node) => node.id === linkId.value))
const place = computed(() => (kind === 'machine' ? { machineId: id, linkId: link.value?.id } : undefined))

// A part's label opens a sheet over the whole page. What lies under it is drawn only once it is closed.
const hasSheet = computed(() => !isWide.value && ['', 'structure'].includes(tab.value) && linkId.value !== '')
const isUncovered = useIsUncovered('link')
const isUnderSheet = computed(
  () =>
    hasSheet.value && !isUncovered.value && (link.value !== undefined || (outline.loading && !outline.data)),
)
// The panel's own read starts here, to save a round trip.
useApiQuery(kind === 'machine' && linkId.value ? `links/${linkId.value}` : undefined)

async function setRetired(retired: boolean): Promise<void> {
  await perform(() => api.patch(path, { retired }))
}

function entriesFor(record: Item): MenuEntry[] {
  const isMachine = kind === 'machine'
  return [
    isMachine &&
      can('manager') && {
        label: t('machines.clone'),
        icon: 'i-lucide-copy',
        onSelect: () => open(LazyCloneDialog, { machine: record }),
      },
    isMachine && {
      label: t('compare.action'),
      icon: 'i-lucide-git-compare',
      to: `/compare?machineId=${record.id}`,
    },
    kind !== 'machine' &&
      can('manager') && {
        label: t('twins.mergeWith'),
        icon: 'i-lucide-merge',
        onSelect: () => open(LazyMergeDialog, { type: kind, records: [record] }),
      },
    isMachine && keepEntry('machine', record),
    { label: t('labels.one'), icon: 'i-lucide-qr-code', to: `/labels?recordId=${record.id}` },
    isMachine && {
      label: t('labels.wholeMachine'),
      icon: 'i-lucide-qr-code',
      to: `/labels?machineId=${record.id}`,
    },
    ...(isMachine ? exportEntries(`${itemPath(record)}/export`) : []),
    isMachine &&
      can('manager') &&
      !record.retired && {
        label: t('machines.retire'),
        icon: 'i-lucide-archive',
        onSelect: () => setRetired(true),
      },
  ]
}
</script>

<template>
  <AppPage
    :place
    :title="item.data?.name"
    :parent="{ label: $t(`kinds.${kind}.many`), to: `/${collection}` }"
  >
    <template v-if="item.data && !isUnderSheet" #actions>
      <PageButton
        v-if="kind === 'machine' && isWide"
        :label="$t('tasks.report')"
        icon="i-lucide-triangle-alert"
        color="neutral"
        variant="outline"
        @click="reportFault({ machineId: item.data.id })"
      />
      <RecordActions
        v-if="can('manager')"
        :collection
        :record="item.data"
        :more="entriesFor(item.data)"
        @edit="open(LazyItemDialog, { kind, item: item.data })"
      />
      <ActionMenu v-else :subject="item.data.name" :entries="entriesFor(item.data)" />
    </template>
    <ResourceState v-slot="{ data }" :resource="item">
      <UAlert
        v-if="data.retired"
        role="status"
        color="neutral"
        variant="subtle"
        icon="i-lucide-archive"
        :title="$t('machines.retiredNotice')"
        :actions="
          can('manager')
            ? [
                {
                  label: $t('machines.unretire'),
                  color: 'neutral',
                  variant: 'outline',
                  onClick: () => setRetired(false),
                },
              ]
            : []
        "
        class="shrink-0"
      />
      <LazyDownBanner v-if="data.state === 'down' || isReportedStopped(data.id)" :machine-id="data.id" />
      <LinkSheet
        v-if="hasSheet && link"
        :node="link"
        :nodes="outline.data ?? []"
        :site-id="data.siteId"
        @close="linkId = ''"
      />
      <template v-if="!isUnderSheet">
        <ItemSummary :item="data" />
        <MachineTabs v-if="data.kind === 'machine'" :machine="data" :outline />
        <LazyCatalogItemTabs v-else :item="{ ...data, kind: data.kind }" />
      </template>
    </ResourceState>
  </AppPage>
</template>
