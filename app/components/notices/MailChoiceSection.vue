<script setup lang="ts">
import { DIGEST_TIME, MAIL_TIMINGS, NOTICE_KINDS, type MailTiming, type NoticeKind } from '#shared/notices'
import { localTimeZone } from '#shared/time-zones'

const { t } = useI18n()
const { session } = useSession()
const { perform } = useActions()
const resource = useApiQuery('notifications/choices')

function choose(kind: NoticeKind, timing: MailTiming | ''): void {
  const timings: Partial<Record<NoticeKind, string>> = { [kind]: timing }
  void perform(
    () => api.patch('notifications/choices', { timings, timeZone: localTimeZone() }),
    t('common.saved'),
  )
}
</script>

<template>
  <section class="flex flex-col gap-3" :aria-label="$t('notices.byMail')">
    <h2 class="section-title">{{ $t('notices.byMail') }}</h2>
    <p v-if="!session?.sendsMail" class="text-muted text-sm">{{ $t('notices.noMailServer') }}</p>
    <ResourceState v-else v-slot="{ data }" :resource>
      <p class="text-muted text-sm">{{ $t('notices.byMailHelp', { time: DIGEST_TIME }) }}</p>
      <ul class="boxed-list">
        <li
          v-for="kind in NOTICE_KINDS.filter((one) => data.timings[one])"
          :key="kind"
          class="flex items-center justify-between gap-3 px-3 py-2 text-sm"
        >
          {{ $t(`notices.kinds.${kind}`) }}
          <ChoiceSelect
            :model-value="data.timings[kind] ?? 'never'"
            :choices="MAIL_TIMINGS"
            :label-of="(timing) => $t(`notices.timings.${timing}`)"
            :aria-label="$t(`notices.kinds.${kind}`)"
            class="w-44 shrink-0"
            @update:model-value="choose(kind, $event)"
          />
        </li>
      </ul>
    </ResourceState>
  </section>
</template>
