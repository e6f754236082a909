<script setup lang="ts">
import { IMPORT_KINDS } from '#shared/choices'
import type { ImportSummary } from '#shared/schemas/imports'
import type { Column } from '~/components/lists/DataTable.vue'

definePageMeta({ needsServer: true, role: 'manager' })

const { t } = useI18n()
const format = useFormat()
const kind = useUrlParam('kind')
const siteId = useUrlParam('siteId')
const onlySite = useOnlySite(true)
const categoryId = useUrlParam('categoryId')
const progress = ref<number>()
const failure = ref('')

async function upload(file: File): Promise<void> {
  failure.value = ''
  progress.value = 0
  try {
    assertSendable(file)
    const { id } = await sendForm(
      'imports',
      {
        ...(kind.value && { kind: kind.value }),
        siteId: siteId.value || (onlySite.id ?? ''),
        categoryId: categoryId.value,
        file,
      },
      { onProgress: (fraction) => (progress.value = fraction) },
    )
    await navigateTo(`/imports/${id}`)
  } catch (error) {
    failure.value = (error instanceof ApiError && error.body.errors?.[0]?.message) || messageOf(error)
  } finally {
    progress.value = undefined
  }
}

const columns = computed((): Column<ImportSummary>[] => [
  {
    key: 'filename',
    label: t('imports.file'),
    text: ({ filename }) => filename,
    to: ({ id }) => `/imports/${id}`,
  },
  { key: 'status', label: t('common.status'), text: ({ status }) => t(`imports.statuses.${status}`) },
  {
    key: 'createdAt',
    label: t('common.created'),
    text: ({ createdAt, createdByName }) => `${format.instant(createdAt)} · ${createdByName}`,
    wide: true,
  },
])
</script>

<template>
  <AppPage :title="$t('imports.title')">
    <div class="flex max-w-3xl flex-col gap-4">
      <FolderZone :single="upload" class="py-8 *:justify-center">
        <p class="text-muted text-center text-sm">{{ $t('imports.formats') }}</p>
        <p class="text-muted text-center text-sm">{{ $t('batches.hint') }}</p>
        <UProgress
          v-if="progress !== undefined"
          :model-value="progress < 1 ? Math.round(progress * 100) : null"
        />
      </FolderZone>
      <UFormField
        :label="$t('imports.whatIsIn')"
        :help="kind === 'structure' ? $t('imports.structureHelp') : undefined"
      >
        <ChoiceSelect
          :model-value="IMPORT_KINDS.find((known) => known === kind) ?? ''"
          :choices="IMPORT_KINDS"
          :label-of="(choice) => $t(`imports.kinds.${choice}`)"
          :blank="$t('imports.guessKind')"
          class="sm:w-72!"
          @update:model-value="changeQuery({ kind: $event || undefined, categoryId: undefined })"
        />
      </UFormField>
      <UAlert
        v-if="failure"
        role="alert"
        color="error"
        variant="subtle"
        icon="i-lucide-circle-alert"
        :title="failure"
      />
      <PagedList :source="listOf('imports')" :per-page="10">
        <template #heading
          ><h2 class="section-title">{{ $t('imports.recent') }}</h2></template
        >
        <template #default="{ items }">
          <DataTable :rows="items" :columns :label="$t('imports.recent')" /> </template
      ></PagedList>
      <RecentBatches />
    </div>
  </AppPage>
</template>
