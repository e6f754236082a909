<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import type { StoredBackup } from '#shared/schemas/administration'
import type { Column } from '~/components/lists/DataTable.vue'

definePageMeta({ role: 'admin' })

const { t } = useI18n()
const format = useFormat()
const resource = useApiQuery('administration')

useIntervalFn(
  () =>
    Object.values(resource.data?.lastRuns ?? {}).some(({ status }) => status === 'running') &&
    resource.reload(),
  1000,
)

const health = useHealth()
watch(
  () => JSON.stringify(resource.data?.lastRuns),
  () => health.reload(),
)

const columns = computed((): Column<StoredBackup>[] => [
  { key: 'createdAt', label: t('common.created'), text: ({ createdAt }) => format.instant(createdAt) },
  { key: 'reason', label: t('preview.reason'), text: ({ reason }) => t(`admin.reasons.${reason}`) },
  { key: 'size', label: t('admin.size'), text: ({ size }) => format.fileSize(size), numeric: true },
])
</script>

<template>
  <AppPage :title="$t('admin.title')">
    <ResourceState v-slot="{ data }" :resource>
      <ScheduledJobSection
        :title="$t('admin.backups')"
        :action="$t('admin.backUpNow')"
        path="backups"
        :run="data.lastRuns.backup"
        :success="$t('admin.backedUp')"
      >
        <p class="text-muted text-sm">{{ $t('admin.backupHelp') }}</p>
        <FactList
          :facts="[
            { label: $t('admin.folder'), value: data.backupDir },
            {
              label: $t('admin.schedule'),
              value:
                data.backupSchedule === '0 2 * * *'
                  ? $t('admin.nightly')
                  : (data.backupSchedule ?? $t('common.no')),
            },
            { label: $t('admin.kept'), value: $n(data.backupsKept) },
          ]"
        />
        <DataTable v-if="data.backups.length > 0" :rows="data.backups" :columns :label="$t('admin.backups')">
          <template #actions="{ row }">
            <IconButton
              icon="i-lucide-download"
              :label="$t('documents.downloadNamed', { name: row.name })"
              :href="apiUrl(`backups/${row.name}`)"
              external
            />
          </template>
        </DataTable>
      </ScheduledJobSection>
      <ScheduledJobSection
        :title="$t('admin.integrity')"
        :action="$t('admin.checkNow')"
        path="checks"
        :run="data.lastRuns.check"
        :success="$t('admin.allWell')"
      >
        <p class="text-muted text-sm">{{ $t('admin.checkHelp') }}</p>
      </ScheduledJobSection>
      <HttpsSection />
      <OcrSection />
      <MailSection />
      <WebhookSection />
    </ResourceState>
  </AppPage>
</template>
