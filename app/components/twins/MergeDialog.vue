<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { KINDS } from '#shared/kinds'
import { entityPath } from '#shared/paths'
import type { LinkedRecord } from '#shared/schemas/fields'

type Candidate = Pick<LinkedRecord, 'id' | 'name'> & { reference?: string | null }

/** The first of `records` is the one that stays, unless the user chooses another. */
const { type, records: given } = defineProps<{ type: LinkedRecord['type']; records: Candidate[] }>()
const { t } = useI18n()
const toast = useToast()
const router = useRouter()
const { perform, showError } = useActions()

const collection = type === 'supplier' ? 'suppliers' : KINDS[type].collection
const records = ref([...given])
const keptId = ref(given[0]?.id ?? '')
const ids = computed(() => records.value.map(({ id }) => id).filter((id) => id !== keptId.value))
const keep = ref<Record<string, string>>({})
watch(ids, () => (keep.value = {}))

const isPreviewing = ref(false)
const preview = computedAsync(
  () =>
    ids.value.length > 0
      ? api.post(`${collection}/${keptId.value}/merge/preview`, { ids: ids.value }).catch(messageOf)
      : undefined,
  undefined,
  isPreviewing,
)

async function chooseTwin(id: string): Promise<void> {
  const [first] = given
  if (!first || !id || id === first.id) return
  records.value = [first, await api.get(`linkable/${id}`)]
  keptId.value = first.id
}

async function merge(): Promise<void> {
  const { id, name, changeId } = await api.post(`${collection}/${keptId.value}/merge`, {
    ids: ids.value,
    keep: keep.value,
  })
  const undo = (): void =>
    void perform(() => api.post(`history/${changeId}/revert`), t('history.actions.split'))
  toast.add({
    title: t('twins.merged', { name }),
    icon: 'i-lucide-merge',
    duration: READING_TIME_MS,
    actions: [{ label: t('common.undo'), color: 'neutral', variant: 'outline', onClick: undo }],
  })
  if (ids.value.includes(String(router.currentRoute.value.params.id)))
    await router.replace(entityPath(type, id))
}
</script>

<template>
  <FormDialog
    :title="$t('twins.mergeTitle')"
    :description="$t('twins.mergeHelp')"
    :action="$t('twins.merge')"
    :success="false"
    :submit="merge"
    wide
  >
    <URadioGroup
      v-model="keptId"
      :legend="$t('twins.whichStays')"
      :items="
        records.map(({ id, name, reference }) => ({
          value: id,
          label: name,
          description: reference ?? undefined,
        }))
      "
      variant="table"
      :ui="{ label: 'wrap-anywhere' }"
    />
    <div v-if="records.length > 2" class="-mt-2 flex flex-wrap gap-2">
      <UButton
        v-for="record in records.filter(({ id }) => id !== keptId)"
        :key="record.id"
        :label="$t('twins.leaveOut', { name: record.reference ?? record.name })"
        icon="i-lucide-x"
        color="neutral"
        variant="soft"
        size="xs"
        class="max-w-full"
        @click="records = records.filter(({ id }) => id !== record.id)"
      />
    </div>
    <UFormField v-if="given.length === 1" name="ids" :label="$t('twins.addTwin')">
      <RecordSelect
        :model-value="records[1]?.id ?? ''"
        :path="collection"
        @update:model-value="chooseTwin($event).catch(showError)"
      />
    </UFormField>
    <p
      v-if="isPreviewing"
      role="status"
      :aria-label="$t('common.loading')"
      class="bg-elevated h-16 animate-pulse rounded-md"
    />
    <UAlert
      v-else-if="typeof preview === 'string'"
      color="error"
      variant="subtle"
      icon="i-lucide-circle-alert"
      :title="preview"
    />
    <MergeOutcome v-else-if="preview" v-model="keep" :preview />
  </FormDialog>
</template>
