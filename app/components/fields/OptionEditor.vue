<script setup lang="ts">
defineProps<{
  /** Whether leaving the list empty makes the server derive the options from the stored values. */
  canDerive: boolean
}>()
const field = defineModel<FieldDraft>({ required: true })
const named = computed(() => field.value.options.filter(({ label }) => label.trim()))

function add(): void {
  field.value.options.push({ key: newKey(), label: '', original: null })
}

function remove({ original }: OptionDraft, index: number): void {
  field.value.options.splice(index, 1)
  if (original !== null) field.value.removedOptions.push({ original, heirKey: '' })
}
</script>

<template>
  <fieldset class="flex min-w-0 flex-col gap-2">
    <legend class="mb-1 text-sm font-medium">{{ $t('fields.options') }}</legend>
    <SortableList v-slot="{ item, index }" v-model="field.options" :name-of="({ label }) => label">
      <UInput
        v-model="item.label"
        :aria-label="$t('fields.optionNumber', { number: index + 1 })"
        :autofocus="item.label === ''"
        @keydown.enter.prevent="add"
      />
      <IconButton
        icon="i-lucide-x"
        size="sm"
        :label="$t('common.removeNamed', { name: item.label })"
        @click="remove(item, index)"
      />
    </SortableList>
    <UFormField
      v-for="removed in field.removedOptions"
      :key="removed.original"
      :label="$t('fields.heir', { name: removed.original })"
    >
      <ChoiceSelect
        v-model="removed.heirKey"
        :choices="named.map(({ key }) => key)"
        :label-of="(key) => named.find((option) => option.key === key)?.label ?? ''"
        :blank="$t('fields.noHeir')"
      />
    </UFormField>
    <UFormField
      :name="`${field.key}.options`"
      :error-pattern="new RegExp(`^${field.key}\\.(options|renameOptions)`)"
      :help="canDerive && named.length === 0 ? $t('fields.deriveOptions') : undefined"
    >
      <UButton
        :label="$t('fields.addOption')"
        icon="i-lucide-plus"
        color="neutral"
        variant="soft"
        size="sm"
        @click="add"
      />
    </UFormField>
  </fieldset>
</template>
