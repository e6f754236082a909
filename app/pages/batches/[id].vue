<script setup lang="ts">
import type { BatchFile, CorrectBatch } from '#shared/schemas/batches'
import { foldText } from '#shared/text/fold-text'

definePageMeta({ needsServer: true, role: 'manager' })

const GROUPS = ['doubtful', 'sure', 'none', 'skipped'] as const

const path = `batches/${useRouteId()}` as const
const resource = useApiQuery(path)
const { t } = useI18n()
const { perform } = useActions()
const pickOwner = useOwnerPicker()
const uploads = useUploads()
const q = useUrlParam('q')
const selected = shallowRef(new Set<string>())

const files = computed(() => resource.data?.files ?? [])
const isOpen = computed(() => resource.data?.status === 'open')
const isSending = computed(() => uploads.isSendingTo(`${path}/files`))
const missing = computed(() => files.value.filter(({ outcome }) => outcome === 'missing').length)
const selectedFiles = computed(() => files.value.filter(({ id }) => selected.value.has(id)))

function groupOf({ outcome, confidence, owner }: BatchFile): (typeof GROUPS)[number] {
  if (['duplicate', 'leftOut', 'refused'].includes(outcome) || (outcome === 'missing' && !isOpen.value))
    return 'skipped'
  return confidence === 'doubtful' && isOpen.value ? 'doubtful' : owner ? 'sure' : 'none'
}

const shown = computed(() => {
  const words = foldText(q.value).split(/\s+/)
  const textOf = ({ path: own, owner }: BatchFile): string => foldText(`${own} ${owner?.name ?? ''}`)
  return files.value.filter((file) => !q.value || words.every((word) => textOf(file).includes(word)))
})

async function correct(some: BatchFile[], correction: Omit<CorrectBatch, 'fileIds'>): Promise<void> {
  const fileIds = some.map(({ id }) => id)
  if (await perform(() => api.patch(path, { fileIds, ...correction })))
    selected.value = new Set([...selected.value].filter((id) => correction.type || !fileIds.includes(id)))
}

async function choose(some: BatchFile[], knownId?: string): Promise<void> {
  const ownerId =
    knownId ?? (await pickOwner(t('batches.ownerOf', some.length), resource.data?.machineId))?.id
  if (ownerId) await correct(some, { ownerId })
}
</script>

<template>
  <AppPage :title="resource.data?.name" :parent="{ label: $t('documents.title'), to: '/documents' }">
    <ResourceState v-slot="{ data }" :resource>
      <BatchResult v-if="!isOpen" :batch="data" />
      <UploadList />
      <FolderZone
        v-if="isOpen && missing > 0 && !isSending"
        :machine-id="data.machineId"
        class="border-warning"
      >
        <p role="status" class="text-warning text-sm">
          {{ $t('batches.missing', { count: $n(missing) }, missing) }}
        </p>
      </FolderZone>

      <template v-if="data.status !== 'undone'">
        <SearchInput v-model="q" :label="$t('batches.filter')" />
        <BatchGroup
          v-for="group in GROUPS"
          :key="group"
          v-model:selected="selected"
          :title="$t(`batches.groups.${group}.title`)"
          :help="isOpen ? $t(`batches.groups.${group}.help`) : undefined"
          :files="shown.filter((file) => groupOf(file) === group)"
          :editable="isOpen"
          @choose="(file, ownerId) => choose([file], ownerId)"
        />
        <EmptyState v-if="shown.length === 0" icon="i-lucide-search-x" :title="$t('common.noMatch')" />
      </template>

      <template v-if="isOpen">
        <BatchSelectionBar
          v-if="selectedFiles.length > 0"
          :files="selectedFiles"
          @correct="correct(selectedFiles, $event)"
          @choose="choose(selectedFiles)"
          @clear="selected = new Set()"
        />
        <BatchConfirmBar v-else :batch="data" :is-sending />
      </template>
    </ResourceState>
  </AppPage>
</template>
