<script setup lang="ts">
import { LazyChangePreviewDialog } from '#components'
import type { ItemKind } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'

const { fields, kind, categoryId, machineId } = defineProps<{
  fields: CustomField[]
  kind: ItemKind
  categoryId?: string
  machineId?: string
}>()
const { t } = useI18n()
const open = useDialog()

const base = shallowRef(fields)
const drafts = ref(fields.map(draftOfField))
const openKey = ref('')

const draft: Editable = {
  get dirty() {
    return JSON.stringify(drafts.value) !== JSON.stringify(base.value.map(draftOfField))
  },
  reset: () => restart(fields.map(draftOfField)),
  rebase: () => restart(rebaseDrafts(base.value, drafts.value, fields)),
}

function restart(edited: FieldDraft[]): void {
  base.value = fields
  drafts.value = copyOf(edited)
}
watch(
  () => fields,
  () => draft.dirty || draft.reset(),
)

function add(): void {
  const field = newFieldDraft(categoryId)
  drafts.value.push(field)
  openKey.value = field.key
}

async function save(): Promise<unknown> {
  const { batch, keys } = planBatch(base.value, drafts.value, { kind, machineId })
  try {
    assertCategoriesChosen()
    const previews = await api.post('custom-fields/batch/preview', batch)
    const keepingDefault = previews.length > 0 ? await open(LazyChangePreviewDialog, { previews }) : []
    if (!Array.isArray(keepingDefault)) return false
    // Setting values aside is allowed only for the fields whose preview has just warned of it.
    const update = batch.update.map((change) => ({
      ...change,
      keepDefault: keepingDefault.includes(change.id),
      setAside: previews.some(({ id, totalFailing }) => id === change.id && totalFailing > 0),
    }))
    return await api.post('custom-fields/batch', { ...batch, update })
  } catch (error) {
    if (error instanceof ApiError) pointAtDrafts(error, keys)
    throw error
  }
}

/**
 * The API reads an empty list of categories as "every item". The user must choose that explicitly, so an empty list
 * is an error here.
 */
function assertCategoriesChosen(): void {
  const field = drafts.value.find(
    ({ limited, categoryIds, archived }) => limited && !archived && categoryIds.length === 0,
  )
  const message = t('fields.chooseCategory')
  if (field)
    throw new ApiError({
      statusCode: 400,
      code: 'invalid',
      message,
      errors: [{ path: `${field.key}.categoryIds`, message }],
    })
}

function pointAtDrafts({ body }: ApiError, keys: PlannedBatch['keys']): void {
  for (const error of body.errors ?? [])
    error.path = error.path.replace(/^\w+\.\d+/, (entry) => keys.get(entry) ?? entry)
  openKey.value = body.errors?.[0]?.path.split('.')[0] ?? openKey.value
}
</script>

<template>
  <div class="grid items-start gap-6 *:min-w-0 xl:grid-cols-[3fr_2fr]">
    <AppForm :draft :submit="save" @saved="openKey = ''">
      <EmptyState v-if="drafts.length === 0" icon="i-lucide-text-cursor-input" :title="$t('fields.empty')" />
      <SortableList v-model="drafts" :name-of="({ name }) => name" item-class="boxed bg-default p-1.5">
        <template #default="{ item }">
          <FieldHeading
            :field="item"
            :expanded="openKey === item.key"
            @click="openKey = openKey === item.key ? '' : item.key"
          />
        </template>
        <template #below="{ item, index }">
          <FieldSettings
            v-if="openKey === item.key"
            :model-value="item"
            :stored="base.find(({ id }) => id === item.key)"
            :kind
            :for-one-machine="!!machineId"
            @remove="drafts.splice(index, 1)"
          />
        </template>
      </SortableList>
      <UButton
        :label="$t('fields.add')"
        icon="i-lucide-plus"
        variant="outline"
        class="self-start"
        @click="add"
      />
      <template #actions="{ busy }"><SaveBar :draft :busy /></template>
    </AppForm>
    <FormPreview v-if="drafts.length > 0 && (categoryId || machineId)" :drafts />
  </div>
</template>
