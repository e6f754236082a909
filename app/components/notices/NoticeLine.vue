<script setup lang="ts">
import type { NoticeKind } from '#shared/notices'
import type { Notice } from '#shared/schemas/notices'

const ICONS: Record<NoticeKind, string> = {
  assigned: 'i-lucide-clipboard-check',
  mentioned: 'i-lucide-at-sign',
  fault: 'i-lucide-triangle-alert',
  request: 'i-lucide-megaphone',
  due: 'i-lucide-calendar-clock',
  overdue: 'i-lucide-alarm-clock',
  lowStock: 'i-lucide-shopping-cart',
  imported: 'i-lucide-file-up',
  backupFailed: 'i-lucide-circle-alert',
}

const { notice } = defineProps<{ notice: Notice }>()
const format = useFormat()
const { perform } = useActions()

function markRead(): void {
  if (!notice.read) void perform(() => api.post('notifications/read', { ids: [notice.id] }))
}
</script>

<template>
  <li class="hover:bg-elevated/50 flex items-center gap-1 pe-2">
    <NuxtLink
      :to="notice.path"
      class="outline-primary flex min-w-0 grow gap-3 rounded-lg p-3 text-sm"
      @click="markRead"
    >
      <UIcon
        :name="ICONS[notice.kind]"
        class="mt-0.5 size-5 shrink-0"
        :class="notice.read ? 'text-dimmed' : 'text-primary'"
      />
      <span class="flex min-w-0 flex-col gap-0.5">
        <span :class="notice.read ? 'text-muted' : 'text-highlighted font-semibold'">
          {{ notice.title }}
          <span v-if="!notice.read" class="sr-only">({{ $t('notices.unread') }})</span>
        </span>
        <span v-if="notice.text" class="line-clamp-3 wrap-anywhere">
          {{ notice.text }}
          <span v-if="notice.count > 1" class="text-muted">{{
            $t('notices.others', { count: $n(notice.count - 1) }, notice.count - 1)
          }}</span>
        </span>
        <span class="text-muted text-xs wrap-anywhere">
          {{
            [notice.count === 1 && notice.place, notice.actorName, format.ago(notice.createdAt)]
              .filter(Boolean)
              .join(' · ')
          }}
        </span>
      </span>
    </NuxtLink>
    <IconButton
      v-if="!notice.read"
      icon="i-lucide-check"
      :label="$t('notices.markRead', { name: notice.text || notice.title })"
      class="pointer-coarse:p-3"
      @click="markRead"
    />
  </li>
</template>
