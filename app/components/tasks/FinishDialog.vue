<script setup lang="ts">
import { CATALOG_KINDS, KINDS, type CatalogKind } from '#shared/kinds'
import type { Task } from '#shared/schemas/tasks'

interface UsedPart {
  key: string
  kind: CatalogKind
  itemId: string
  siteId: string
  quantity: string
}

const { task } = defineProps<{ task: Task }>()
const link = useApiQuery(task.linkId && task.linkName ? `links/${task.linkId}` : undefined)
const parts: UsedPart[] = []
const draft = useDraft(() => ({
  parts,
  replaced: false,
  replacementItemId: link.data?.itemId ?? '',
  note: '',
}))

/** The first part offered is the one that the task is about. */
function addPart(): void {
  const fitted = draft.state.parts.length === 0 ? link.data : undefined
  draft.state.parts.push({
    key: newKey(),
    kind: fitted?.kind ?? 'piece',
    itemId: fitted?.itemId ?? '',
    siteId: task.siteId ?? '',
    quantity: '1',
  })
}

function finish(): Promise<Task> {
  const { replaced, replacementItemId, note, parts } = draft.state
  return api.post(`tasks/${task.id}/finish`, {
    note,
    parts: parts.map(({ itemId, siteId, quantity }) => ({ itemId, siteId, quantity })),
    replacementItemId: replaced ? replacementItemId : null,
  })
}
</script>

<template>
  <FormDialog
    :title="$t('tasks.finishTitle')"
    :description="task.title"
    :action="$t('tasks.finish')"
    :success="$t('tasks.finished')"
    :draft
    :submit="finish"
  >
    <fieldset
      v-for="(part, index) in draft.state.parts"
      :key="part.key"
      class="boxed grid min-w-0 grid-cols-[1fr_2fr_auto] items-start gap-2 p-2 *:min-w-0"
      :aria-label="$t('tasks.partsUsed')"
    >
      <UFormField :label="$t('items.kind')">
        <ChoiceSelect
          v-model="part.kind"
          :choices="CATALOG_KINDS"
          :label-of="(kind) => $t(`kinds.${kind}.one`)"
          @update:model-value="part.itemId = ''"
        />
      </UFormField>
      <UFormField :name="`parts.${index}.itemId`" :label="$t('links.fromCatalog')">
        <RecordSelect v-model="part.itemId" :path="KINDS[part.kind].collection" />
      </UFormField>
      <IconButton
        icon="i-lucide-x"
        :label="$t('tasks.removePart')"
        class="mt-6"
        @click="draft.state.parts.splice(index, 1)"
      />
      <UFormField :name="`parts.${index}.quantity`" :label="$t('links.quantity')" :ui="{ error: 'w-[280%]' }">
        <ItemQuantityInput v-model="part.quantity" :kind="part.kind" :item-id="part.itemId" />
      </UFormField>
      <UFormField :name="`parts.${index}.siteId`" :label="$t('stock.takenFrom')">
        <RecordSelect v-model="part.siteId" path="sites" />
      </UFormField>
    </fieldset>
    <UButton
      :label="$t('tasks.addPart')"
      icon="i-lucide-plus"
      color="neutral"
      variant="soft"
      class="self-start"
      :loading="link.loading"
      @click="addPart"
    />

    <template v-if="link.data">
      <UCheckbox v-model="draft.state.replaced" :label="$t('tasks.replaced', { name: task.linkName })" />
      <UFormField v-if="draft.state.replaced" name="replacement.itemId" :label="$t('tasks.nowFitted')">
        <RecordSelect
          v-model="draft.state.replacementItemId"
          :path="KINDS[link.data.kind].collection"
          :query="{ categoryId: link.data.expectedCategoryId }"
        />
      </UFormField>
    </template>
    <TextField v-model="draft.state.note" name="note" :label="$t('tasks.whatWasDone')" multiline />
  </FormDialog>
</template>
