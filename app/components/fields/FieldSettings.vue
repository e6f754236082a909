<script setup lang="ts">
import { FIELD_TYPE_NAMES, hasSetting } from '#shared/fields/field-types'
import type { ItemKind } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'

const { stored } = defineProps<{ stored: CustomField | undefined; kind: ItemKind; forOneMachine: boolean }>()
defineEmits<{ remove: [] }>()
const field = defineModel<FieldDraft>({ required: true })

const changesUnit = computed(
  () => !!stored?.unit && hasSetting(field.value.type, 'unit') && field.value.unit !== stored.unit,
)

/** A bound or a default that the user has not edited is still in the stored unit. The server converts it on saving. */
function unitOf(setting: 'min' | 'max' | 'defaultValue'): string | null {
  const isStored = changesUnit.value && !field.value.relabelUnit && field.value[setting] === stored?.[setting]
  return isStored ? (stored?.unit ?? null) : definitionOfDraft(field.value).unit
}

watch(
  () => field.value.type,
  (type) => (field.value.defaultValue = (type === stored?.type && stored.defaultValue) || ''),
)
</script>

<template>
  <div class="border-default mt-1.5 flex flex-col gap-4 border-t p-2 pt-3 sm:p-3">
    <div class="grid gap-4 sm:grid-cols-2">
      <TextField
        v-model="field.name"
        :name="`${field.key}.name`"
        :label="$t('common.name')"
        required
        :autofocus="!stored"
      />
      <UFormField :name="`${field.key}.type`" :label="$t('fields.type')">
        <ChoiceSelect
          v-model="field.type"
          :choices="FIELD_TYPE_NAMES"
          :label-of="(type) => $t(`fieldTypes.${type}`)"
        />
      </UFormField>
      <TextField
        v-if="hasSetting(field.type, 'unit')"
        v-model="field.unit"
        :name="`${field.key}.unit`"
        :label="$t('fields.unit')"
        placeholder="mm, bar, kW, V…"
      />
      <UFormField
        v-if="hasSetting(field.type, 'default')"
        :name="`${field.key}.defaultValue`"
        :label="$t('fields.default')"
      >
        <FieldInput
          v-model="field.defaultValue"
          :rules="{ ...definitionOfDraft(field), unit: unitOf('defaultValue') }"
        />
      </UFormField>
      <template v-if="hasSetting(field.type, 'range')">
        <UFormField
          v-for="bound in ['min', 'max'] as const"
          :key="bound"
          :name="`${field.key}.${bound}`"
          :label="$t(`fields.bounds.${bound}`)"
        >
          <DecimalInput v-model="field[bound]" :unit="unitOf(bound)" />
        </UFormField>
      </template>
    </div>
    <UCheckbox
      v-if="changesUnit"
      v-model="field.relabelUnit"
      :label="$t('fields.relabelUnit')"
      :description="$t('fields.relabelUnitHelp')"
    />
    <OptionEditor
      v-if="hasSetting(field.type, 'options')"
      v-model="field"
      :can-derive="!!stored && stored.options.length === 0"
    />

    <UCheckbox v-model="field.required" :label="$t('fields.required')" />
    <UCheckbox
      v-if="kind !== 'machine'"
      v-model="field.machineContextOnly"
      :label="$t('fields.context')"
      :description="$t('fields.contextHelp')"
    />
    <template v-if="!forOneMachine">
      <UCheckbox
        :model-value="!field.limited"
        :label="$t(`kinds.${kind}.every`)"
        @update:model-value="field.limited = !$event"
      />
      <UFormField v-if="field.limited" :name="`${field.key}.categoryIds`" :label="$t('categories.title')">
        <RecordSelect v-model="field.categoryIds" path="categories" :query="{ kind }" />
      </UFormField>
    </template>

    <SetAsideList v-if="stored" :field-id="stored.id" />
    <div class="flex flex-wrap justify-end gap-2">
      <UButton
        v-if="stored"
        :label="field.archived ? $t('common.restore') : $t('fields.archive')"
        :icon="field.archived ? 'i-lucide-archive-restore' : 'i-lucide-archive'"
        color="neutral"
        variant="ghost"
        size="sm"
        @click="field.archived = !field.archived"
      />
      <UButton
        :label="$t('common.delete')"
        icon="i-lucide-trash-2"
        color="error"
        variant="ghost"
        size="sm"
        @click="$emit('remove')"
      />
    </div>
  </div>
</template>
