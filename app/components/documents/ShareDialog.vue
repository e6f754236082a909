<script setup lang="ts">
import type { ShareLink, StoredDocument } from '#shared/schemas/documents'

const DAY_SECONDS = 24 * 60 * 60

const { document } = defineProps<{ document: StoredDocument }>()
const format = useFormat()
const { perform } = useActions()
const days = ref('7')

function share(): Promise<ShareLink> {
  return api.post(`documents/${document.id}/share`, { expiresIn: Number(days.value) * DAY_SECONDS })
}
</script>

<template>
  <UModal
    :title="$t('shares.title', { name: document.name })"
    :description="$t('shares.help')"
    :ui="{ body: 'flex flex-col gap-5', wrapper: 'pe-8 wrap-anywhere' }"
  >
    <template #body>
      <AppForm :submit="share" :success="false" class="flex-row! flex-wrap items-end gap-2!">
        <UFormField name="expiresIn" :label="$t('shares.validFor')" class="grow">
          <ChoiceSelect
            v-model="days"
            :choices="['1', '7', '30', '90', '365']"
            :label-of="(count) => $t('units.day', Number(count))"
          />
        </UFormField>
        <template #actions="{ busy }"
          ><UButton type="submit" :label="$t('shares.create')" :loading="busy"
        /></template>
      </AppForm>
      <PagedList v-slot="{ items }" :source="listOf(`documents/${document.id}/shares`)" local>
        <div v-for="{ id, url, expiresAt } in items" :key="id" class="flex items-end gap-2">
          <CopyField
            :label="$t('shares.until', { date: format.instant(expiresAt) })"
            :text="url"
            class="grow"
          />
          <UButton
            :label="$t('tokens.revoke')"
            color="error"
            variant="ghost"
            @click="void perform(() => api.delete(`shares/${id}`), $t('shares.revoked'))"
          />
        </div>
      </PagedList>
    </template>
  </UModal>
</template>
