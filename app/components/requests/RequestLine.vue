<script setup lang="ts">
import type { FaultRequest } from '#shared/schemas/requests'

const { request } = defineProps<{ request: FaultRequest }>()
const { t } = useI18n()
const { can } = useSession()
const { perform } = useActions()
const format = useFormat()
const path = `requests/${request.id}` as const
const openTasks = useApiQuery(can('manager') ? 'tasks' : undefined, {
  machineId: request.machineId,
  status: UNFINISHED,
  itemsPerPage: 10,
})

const joinable = computed(() =>
  openTasks.data?.items.map(({ id: taskId, number, title }) => ({
    label: `#${number} ${title}`,
    onSelect: () => perform(() => api.post(`${path}/join`, { taskId }), t('history.actions.join')),
  })),
)
</script>

<template>
  <li class="flex flex-wrap items-center gap-x-4 gap-y-2 p-3 text-sm">
    <div class="flex min-w-56 flex-1 flex-col gap-1">
      <p class="typed-text text-highlighted font-medium">{{ request.description }}</p>
      <div class="text-muted flex flex-wrap items-center gap-x-3 text-xs">
        <NuxtLink :to="`/machines/${request.machineId}`" class="link py-1">{{
          request.machineName
        }}</NuxtLink>
        <UBadge v-if="request.stopped" :label="$t('stops.down')" color="error" size="sm" />
        {{ [request.reporterName, format.ago(request.createdAt)].filter(Boolean).join(', ') }}
        <NuxtLink
          v-for="(doc, index) in request.photoIds"
          :key="doc"
          :to="{ query: { ...$route.query, doc } }"
          class="link py-1"
          >{{ $t('requests.photo', { n: index + 1 }) }}</NuxtLink
        >
      </div>
    </div>
    <div v-if="can('manager')" class="flex flex-wrap gap-2">
      <UButton
        :label="$t('requests.accept')"
        @click="void perform(() => api.post(`${path}/accept`), $t('history.actions.accept'))"
      />
      <UDropdownMenu
        v-if="joinable?.length"
        :items="joinable"
        :modal="false"
        :ui="{ content: 'max-w-[90vw]' }"
      >
        <UButton :label="$t('requests.join')" color="neutral" variant="outline" />
      </UDropdownMenu>
      <UButton
        :label="$t('requests.decline')"
        color="neutral"
        variant="outline"
        @click="void perform(() => api.post(`${path}/decline`), $t('history.actions.decline'))"
      />
    </div>
  </li>
</template>
