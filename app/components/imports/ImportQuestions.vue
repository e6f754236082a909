<script setup lang="ts">
import type { Import, UpdateImport } from '#shared/schemas/imports'

defineProps<{ report: Import }>()
const emit = defineEmits<{ change: [update: UpdateImport] }>()
</script>

<!-- Shows the import's open questions, then its notices about the file. -->
<template>
  <URadioGroup
    v-for="{ id, message, choices, suggested } in report.questions"
    :key="id"
    :model-value="suggested ?? undefined"
    :legend="message"
    :items="choices"
    class="boxed border-warning/50 bg-warning/5 p-3"
    :ui="{
      legend: 'text-highlighted mb-2',
      fieldset: 'gap-y-0',
      item: 'py-1.5',
      label: 'font-normal wrap-anywhere',
    }"
    @update:model-value="emit('change', { answers: { [id]: String($event) } })"
  />
  <ul
    v-if="report.notices.length > 0 || report.options.remembered"
    class="boxed-list text-sm"
    :aria-label="$t('imports.notices')"
  >
    <li v-for="(notice, index) in report.notices" :key="notice" class="flex flex-wrap items-center gap-2 p-3">
      <UIcon name="i-lucide-info" class="text-info size-4 shrink-0" />
      <span class="min-w-0 flex-1 basis-60 wrap-anywhere">{{ notice }}</span>
      <UButton
        v-if="index === 0 && report.likelierKind"
        :label="$t('imports.readAsKind')"
        color="neutral"
        variant="outline"
        size="sm"
        @click="emit('change', { kind: report.likelierKind })"
      />
    </li>
    <li v-if="report.options.remembered" class="flex flex-wrap items-center gap-2 p-3">
      <UIcon name="i-lucide-history" class="text-info size-4 shrink-0" />
      <span class="min-w-0 flex-1 basis-60">{{ $t('imports.remembered') }}</span>
      <UButton
        :label="$t('imports.forget')"
        color="neutral"
        variant="outline"
        size="sm"
        @click="emit('change', { remembered: false })"
      />
    </li>
  </ul>
</template>
