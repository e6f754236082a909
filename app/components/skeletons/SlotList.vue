<script setup lang="ts">
import { KINDS, kindsHeldBy, type ItemKind } from '#shared/kinds'

const { parentKind } = defineProps<{ parentKind: ItemKind; path: string; parentLabel?: string }>()
const slots = defineModel<SlotDraft[]>({ required: true })
const kinds = computed(() => kindsHeldBy(parentKind))

function add(): void {
  const kind = parentKind === 'composant' ? 'piece' : kinds.value[0]
  if (kind) slots.value = [...slots.value, newSlotDraft(kind)]
}
</script>

<template>
  <SortableList v-model="slots" :name-of="({ label }) => label" item-class="boxed bg-default p-2">
    <template #default="{ item, index }">
      <UFormField :name="`${path}.${index}.label`" class="grow">
        <UInput
          v-model="item.label"
          :icon="KIND_ICONS[item.kind]"
          :aria-label="$t('skeletons.label')"
          :placeholder="$t('skeletons.label')"
          :autofocus="item.label === ''"
        />
      </UFormField>
      <IconButton
        icon="i-lucide-x"
        size="sm"
        :label="$t('common.removeNamed', { name: item.label })"
        @click="slots = slots.toSpliced(index, 1)"
      />
    </template>
    <template #below="{ item, index }">
      <div class="mt-2 flex flex-col gap-3 sm:ps-6">
        <div class="grid grid-cols-2 gap-3 *:min-w-0 md:grid-cols-[9rem_6rem_1fr_1fr]">
          <UFormField :name="`${path}.${index}.kind`" :label="$t('items.kind')" size="sm">
            <ChoiceSelect
              v-model="item.kind"
              :choices="kinds"
              :label-of="(kind) => $t(`kinds.${kind}.one`)"
              @update:model-value="item.categoryId = item.defaultItemId = ''"
            />
          </UFormField>
          <UFormField :name="`${path}.${index}.quantity`" :label="$t('links.quantity')" size="sm">
            <DecimalInput v-model="item.quantity" inputmode="decimal" />
          </UFormField>
          <UFormField :name="`${path}.${index}.categoryId`" :label="$t('categories.one')" size="sm">
            <RecordSelect
              v-model="item.categoryId"
              path="categories"
              :query="{ kind: item.kind }"
              :known-name="item.categoryName"
              :placeholder="$t('categories.all')"
              clearable
            />
          </UFormField>
          <UFormField :name="`${path}.${index}.defaultItemId`" :label="$t('skeletons.defaultItem')" size="sm">
            <RecordSelect
              v-model="item.defaultItemId"
              :path="KINDS[item.kind].collection"
              :query="{ categoryId: item.categoryId }"
              :known-name="item.defaultItemName"
              :placeholder="$t('links.emptyPlace')"
              clearable
            />
          </UFormField>
        </div>
        <SlotList
          v-model="item.children"
          :parent-kind="item.kind"
          :parent-label="item.label"
          :path="`${path}.${index}.children`"
        />
      </div>
    </template>
  </SortableList>
  <template v-if="kinds.length > 0">
    <UButton
      v-if="parentLabel === undefined"
      :label="$t('skeletons.add')"
      icon="i-lucide-plus"
      variant="outline"
      class="self-start"
      @click="add"
    />
    <UButton
      v-else
      :label="$t('skeletons.addInside')"
      icon="i-lucide-corner-down-right"
      color="neutral"
      variant="ghost"
      size="sm"
      class="self-start"
      @click="add"
    />
  </template>
</template>
