<script setup lang="ts">
import type { BatchPreview } from '#shared/schemas/fields'

const { previews } = defineProps<{ previews: BatchPreview }>()
/** On confirmation, it emits the ids of the fields whose old default is to be stored on their records. */
defineEmits<{ close: [keepingDefault: string[] | false] }>()
const { t, n } = useI18n()
const setsAside = previews.some(({ totalFailing }) => totalFailing > 0)
const keeps = reactive(
  Object.fromEntries(previews.map(({ id, oldDefault }) => [id, oldDefault?.canBeKept ?? false])),
)

function effectsOf({
  deleted,
  affected,
  convertible,
  totalFailing,
  orphaned,
  incomplete,
}: BatchPreview[number]): string[] {
  const counts = deleted
    ? { deleted: affected }
    : { affected, convertible, failing: totalFailing, orphaned, incomplete }
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([effect, count]) => t(`preview.effects.${effect}`, { count: n(count) }, count))
}
</script>

<template>
  <UModal
    :title="$t('preview.title')"
    :description="$t('preview.description')"
    :ui="{ content: 'max-w-2xl', body: 'flex flex-col gap-6', footer: 'justify-end flex-wrap' }"
  >
    <template #body>
      <section v-for="preview in previews" :key="preview.id" class="flex flex-col gap-2 text-sm">
        <h3 class="section-title wrap-anywhere">{{ preview.name }}</h3>
        <ul class="list-disc ps-5">
          <li v-for="effect in effectsOf(preview)" :key="effect">{{ effect }}</li>
        </ul>
        <UCheckbox
          v-if="preview.oldDefault?.canBeKept"
          v-model="keeps[preview.id]"
          :label="
            $t(
              'preview.keepDefault',
              { value: preview.oldDefault.value, count: n(preview.oldDefault.count) },
              preview.oldDefault.count,
            )
          "
          :description="$t('preview.keepDefaultHelp')"
        />
        <p v-else-if="preview.oldDefault">
          {{
            $t(
              'preview.losesDefault',
              { value: preview.oldDefault.value, count: n(preview.oldDefault.count) },
              preview.oldDefault.count,
            )
          }}
        </p>
        <ul v-if="preview.conversions.length > 0" class="flex flex-wrap gap-2">
          <li
            v-for="{ from, to } in preview.conversions"
            :key="from"
            class="bg-elevated rounded-md px-2 py-1 wrap-anywhere"
          >
            {{ from }} → {{ to }}
          </li>
        </ul>
        <DataTable
          v-if="preview.failing.length > 0"
          :rows="preview.failing"
          :label="$t('preview.failing')"
          :columns="[
            {
              key: 'name',
              label: $t('common.name'),
              text: ({ name, machineName }) => [machineName, name].filter(Boolean).join(' › '),
            },
            { key: 'value', label: $t('preview.value'), text: ({ value }) => value },
            { key: 'message', label: $t('preview.reason'), text: ({ message }) => message },
          ]"
        />
      </section>
    </template>
    <template #footer>
      <UButton :label="$t('preview.back')" color="neutral" variant="outline" @click="$emit('close', false)" />
      <UButton
        :label="setsAside ? $t('preview.applyAndSetAside') : $t('preview.apply')"
        @click="
          $emit(
            'close',
            Object.keys(keeps).filter((id) => keeps[id]),
          )
        "
      />
    </template>
  </UModal>
</template>
