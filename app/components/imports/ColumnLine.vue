<script setup lang="ts">
import { isWorkKind, targetsFor, type ImportKind } from '#shared/choices'
import { FIELD_TYPE_NAMES, hasSetting, isDay } from '#shared/fields/field-types'
import type { ColumnField, MappedColumn, UpdateImport } from '#shared/schemas/imports'

const EXISTING = 'field:'

const { column, kind, fieldNames } = defineProps<{
  column: MappedColumn
  kind: ImportKind
  fieldNames: string[]
}>()
const emit = defineEmits<{ change: [update: UpdateImport] }>()
const { t } = useI18n()
const format = useFormat()

const choice = computed(() => (column.fieldId ? EXISTING + column.field.name : column.target))
const choices = computed(() => [
  ...new Set([
    'ignore',
    ...targetsFor(kind),
    ...(isWorkKind(kind) ? [] : ['field', ...fieldNames.map((name) => EXISTING + name)]),
    choice.value,
  ]),
])

function labelOf(value: string): string {
  return value.startsWith(EXISTING)
    ? t('imports.existingField', { name: value.slice(EXISTING.length) })
    : t(`imports.targets.${value}`)
}

function choose(value: string): void {
  if (value.startsWith(EXISTING)) return setField({ name: value.slice(EXISTING.length) })
  if (value === 'field')
    return setField({
      name:
        fieldNames.includes(column.column) || column.fieldId
          ? t('common.copyOf', { name: column.column })
          : column.field.name,
    })
  emit('change', {
    mapping: [
      { index: column.index, target: targetsFor(kind).find((target) => target === value) ?? 'ignore' },
    ],
  })
}

function setField(changes: Partial<ColumnField>): void {
  emit('change', {
    mapping: [{ index: column.index, target: 'field', field: { ...column.field, ...changes } }],
  })
}

/** A date is spelled out, so that a day taken for a month is plain to see. */
function exampleOf({ text, read }: MappedColumn['examples'][number]): string {
  if (read === null || column.target === 'ignore') return text
  const [number = '', unit] = read.split(/ (.*)/)
  const type = column.target === 'field' ? column.field.type : isDay(read) ? 'date' : 'number'
  const shown =
    type === 'number'
      ? format.number(number, unit)
      : format.value(read, { ...column.field, type, min: null, max: null, options: [] })
  return shown === text ? text : `${text} → ${shown}`
}
</script>

<template>
  <div
    role="group"
    :aria-label="column.column"
    class="grid items-start gap-x-4 gap-y-2 p-3 *:min-w-0 md:grid-cols-2 xl:grid-cols-[1fr_15rem_1.3fr]"
  >
    <div class="text-sm">
      <p class="truncate font-medium" :class="column.target === 'ignore' ? 'text-muted' : 'text-highlighted'">
        {{ column.column }}
      </p>
      <p class="text-muted line-clamp-2 text-xs wrap-anywhere">
        {{ column.examples.map(exampleOf).join('  ·  ') || '—' }}
      </p>
    </div>
    <ChoiceSelect
      :model-value="choice"
      :choices
      :label-of
      :aria-label="$t('imports.readAs')"
      :variant="column.target === 'ignore' ? 'soft' : 'outline'"
      @update:model-value="choose"
    />
    <div class="flex flex-wrap items-center gap-2 empty:hidden md:max-xl:col-span-2">
      <template v-if="column.target === 'field' && !column.fieldId">
        <UInput
          :model-value="column.field.name"
          :model-modifiers="{ lazy: true }"
          :aria-label="$t('common.name')"
          class="w-36! grow"
          @update:model-value="$event !== column.field.name && setField({ name: String($event) })"
        />
        <ChoiceSelect
          :model-value="column.field.type"
          :choices="FIELD_TYPE_NAMES"
          :label-of="(type) => $t(`fieldTypes.${type}`)"
          :aria-label="$t('fields.type')"
          class="w-32!"
          @update:model-value="$event && setField({ type: $event })"
        />
        <UInput
          v-if="hasSetting(column.field.type, 'unit')"
          :model-value="column.field.unit ?? ''"
          :model-modifiers="{ lazy: true }"
          :aria-label="$t('fields.unit')"
          :placeholder="$t('fields.unit')"
          class="w-20!"
          @update:model-value="setField({ unit: String($event) })"
        />
        <UCheckbox
          v-if="kind === 'structure'"
          :model-value="column.field.machineContextOnly"
          :label="$t('fields.contextBadge')"
          @update:model-value="setField({ machineContextOnly: $event === true })"
        />
      </template>
      <p v-if="column.reason" class="text-muted text-xs xl:pt-2">{{ column.reason }}</p>
      <ChoiceSelect
        v-if="column.format"
        :model-value="column.format.value ?? ''"
        :choices="column.format.choices"
        :label-of="(value) => $t(`imports.formatNames.${value}`)"
        :placeholder="$t('common.choose')"
        :aria-label="$t('imports.format')"
        class="w-44!"
        @update:model-value="emit('change', { answers: { [column.format.id]: $event } })"
      />
    </div>
  </div>
</template>
