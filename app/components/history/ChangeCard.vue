<script setup lang="ts">
import type { HistoryChange } from '#shared/schemas/history'

const FOLDED_LINES = 3

const { change } = defineProps<{ change: HistoryChange; readOnly?: boolean }>()
const { t } = useI18n()
const format = useFormat()
const { can } = useSession()
const { perform } = useActions()
const describe = useHistoryWords()

const lines = computed(() => describe(change))
const isMerge = computed(() => change.action.endsWith('.merge'))
const unfolded = ref(false)

async function revert(): Promise<void> {
  await perform(
    () => api.post(`history/${change.id}/revert`),
    isMerge.value ? t('history.actions.split') : t('history.reverted'),
  )
}
</script>

<template>
  <div class="flex flex-col gap-1.5 p-3 text-sm">
    <div class="flex items-center justify-between gap-2">
      <p class="text-muted text-xs">
        <span class="text-highlighted font-semibold">{{
          $t(`history.actions.${change.action.split('.')[1]}`)
        }}</span>
        · {{ change.actorName ?? 'Millwright' }} · {{ format.instant(change.createdAt) }}
      </p>
      <UButton
        v-if="change.revertible && can('manager') && !readOnly"
        :label="isMerge ? $t('twins.split') : $t('history.revert')"
        icon="i-lucide-undo-2"
        color="neutral"
        variant="ghost"
        size="sm"
        loading-auto
        @click="revert"
      />
    </div>
    <div
      v-for="({ subject, event, differences }, index) in unfolded ? lines : lines.slice(0, FOLDED_LINES)"
      :key="index"
      class="wrap-anywhere"
    >
      <p>
        <span class="text-highlighted">{{ subject }}</span>
        <span v-if="event" class="text-muted"> · {{ event }}</span>
      </p>
      <p
        v-for="({ label, from, to }, nth) in differences"
        :key="nth"
        class="border-default ms-1 line-clamp-4 border-s-2 ps-2"
      >
        <span class="text-muted">{{ $t('history.label', { label }) }}</span>
        {{ ' ' }}<del v-if="from" class="text-muted">{{ from }}</del
        >{{ from ? ' → ' : '' }}<ins class="text-highlighted no-underline">{{ to ?? '—' }}</ins>
      </p>
    </div>
    <UButton
      v-if="!unfolded && lines.length > FOLDED_LINES"
      :label="$t('history.more')"
      variant="link"
      size="sm"
      class="self-start px-0"
      @click="unfolded = true"
    />
    <p v-if="unfolded && change.totalEntries > change.entries.length" class="text-muted text-xs">
      {{ $t('history.notListed') }}
    </p>
  </div>
</template>
