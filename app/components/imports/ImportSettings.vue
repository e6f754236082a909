<script setup lang="ts">
import { ENCODINGS, IMPORT_KINDS, isWorkKind, SEPARATORS } from '#shared/choices'
import type { Encoding, Import, Separator, UpdateImport } from '#shared/schemas/imports'

const ENCODING_NAMES: Partial<Record<Encoding, string>> = {
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  macintosh: 'Mac Roman',
  shift_jis: 'Shift-JIS',
  big5: 'Big5',
  cp949: 'Windows-949',
}
const SEPARATOR_NAMES: Record<Separator, string> = { ';': 'semicolon', ',': 'comma', '\t': 'tab', '|': 'bar' }

defineProps<{ report: Import }>()
const emit = defineEmits<{ change: [update: UpdateImport] }>()
const { user } = useSession()
const { perform } = useActions()

async function addSite(name: string): Promise<void> {
  await perform(async () => emit('change', { siteId: (await api.post('sites', { name })).id }))
}
</script>

<template>
  <section class="flex flex-col gap-3">
    <h2 class="section-title">{{ $t('imports.asUnderstood') }}</h2>
    <div class="grid grid-cols-2 gap-3 *:min-w-0 md:grid-cols-4 xl:grid-cols-7">
      <UFormField :label="$t('imports.content')" class="col-span-2">
        <ChoiceSelect
          :model-value="report.kind"
          :choices="IMPORT_KINDS"
          :label-of="(kind) => $t(`imports.kinds.${kind}`)"
          @update:model-value="$event && emit('change', { kind: $event })"
        />
      </UFormField>
      <UFormField :label="$t('imports.defaultSite')">
        <RecordSelect
          :model-value="report.options.siteId ?? ''"
          path="sites"
          :placeholder="$t('imports.fromFile')"
          clearable
          :creatable="user?.siteIds.length === 0"
          @create="addSite"
          @update:model-value="emit('change', { siteId: $event })"
        />
      </UFormField>
      <UFormField v-if="isWorkKind(report.kind)" :label="$t('kinds.machine.one')">
        <RecordSelect
          :model-value="report.options.machineId ?? ''"
          path="machines"
          :placeholder="$t('imports.fromFile')"
          clearable
          @update:model-value="emit('change', { machineId: $event })"
        />
      </UFormField>
      <UFormField
        v-if="report.kind !== 'location' && report.kind !== 'task'"
        :label="$t('imports.defaultCategory')"
      >
        <RecordSelect
          :model-value="report.options.categoryId ?? ''"
          path="categories"
          :query="{ kind: report.kind === 'structure' || report.kind === 'plan' ? 'machine' : report.kind }"
          :placeholder="$t('imports.fromFile')"
          clearable
          @update:model-value="emit('change', { categoryId: $event })"
        />
      </UFormField>
      <UFormField :label="$t('imports.headerRow')">
        <UInput
          :model-value="report.detected.headerRow"
          :model-modifiers="{ lazy: true }"
          type="number"
          min="0"
          @update:model-value="emit('change', { headerRow: Number($event) })"
        />
      </UFormField>
      <UFormField v-if="report.detected.sheet" :label="$t('imports.sheet')">
        <ChoiceSelect
          :model-value="report.detected.sheet"
          :choices="report.detected.sheets"
          @update:model-value="emit('change', { sheet: $event })"
        />
      </UFormField>
      <UFormField v-if="report.detected.encoding" :label="$t('imports.encoding')">
        <ChoiceSelect
          :model-value="report.detected.encoding"
          :choices="ENCODINGS"
          :label-of="
            (encoding) =>
              ENCODING_NAMES[encoding] ??
              encoding.toUpperCase().replace('WINDOWS', 'Windows').replace('CP', 'DOS ')
          "
          @update:model-value="$event && emit('change', { encoding: $event })"
        />
      </UFormField>
      <UFormField v-if="report.detected.separator" :label="$t('imports.separator')">
        <ChoiceSelect
          :model-value="report.detected.separator"
          :choices="SEPARATORS"
          :label-of="(separator) => $t(`imports.separators.${SEPARATOR_NAMES[separator]}`)"
          @update:model-value="$event && emit('change', { separator: $event })"
        />
      </UFormField>
    </div>
    <div class="flex flex-wrap gap-x-6 gap-y-3">
      <UCheckbox
        :model-value="report.options.eraseEmpty"
        :label="$t('imports.eraseEmpty')"
        @update:model-value="emit('change', { eraseEmpty: $event === true })"
      />
      <UCheckbox
        v-if="report.summary.skipped > 0 || report.options.keepNotes"
        :model-value="report.options.keepNotes"
        :label="$t('imports.keepNotes')"
        @update:model-value="emit('change', { keepNotes: $event === true })"
      />
    </div>
  </section>
</template>
