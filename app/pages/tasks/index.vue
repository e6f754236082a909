<script setup lang="ts">
import { PRIORITIES, TASK_STATUSES, TASK_TYPES } from '#shared/choices'

const { user } = useSession()
const exchangeEntries = useExchangeEntries()
const { create } = useTaskActions()
const q = useUrlParam('q')
const priority = useUrlParam('priority')
const type = useUrlParam('type')
const siteId = useUrlParam('siteId')
const assigneeId = useUrlParam('assigneeId')
const status = useUrlParam('status')
const tab = useUrlParam('tab')

const filters = computed(() => ({
  q: q.value,
  priority: priority.value,
  type: type.value,
  siteId: siteId.value,
}))
const byStatus = computed(() => {
  if (status.value === 'overdue') return { overdue: true }
  if (status.value === 'onHold') return { onHold: true }
  if (status.value === 'any') return { sort: '-createdAt' }
  return { status: status.value || UNFINISHED, sort: status.value === 'done' ? '-completedAt' : undefined }
})
const { t } = useI18n()

function labelOfStatus(choice: string): string {
  if (choice === 'any') return t('common.anyStatus')
  return choice === 'overdue' || choice === 'onHold' ? t(`tasks.${choice}`) : t(`taskStatuses.${choice}`)
}
</script>

<template>
  <AppPage :title="$t('tasks.title')">
    <template #actions>
      <PageButton :label="$t('tasks.new')" icon="i-lucide-plus" @click="create()" />
      <ActionMenu
        :subject="$t('tasks.title')"
        :entries="
          exchangeEntries('task', {
            ...filters,
            ...byStatus,
            assigneeId: tab === 'mine' ? user?.id : assigneeId,
          })
        "
      />
    </template>
    <RequestList />
    <div class="grid grid-cols-2 gap-3 sm:flex sm:flex-wrap">
      <SearchInput
        v-if="tab !== 'calendar'"
        v-model="q"
        :label="$t('common.search')"
        class="col-span-2 sm:w-52"
      />
      <ChoiceSelect
        v-if="tab !== 'board' && tab !== 'calendar'"
        v-model="status"
        :choices="[...TASK_STATUSES, 'onHold', 'overdue', 'any']"
        :label-of="labelOfStatus"
        :blank="$t('tasks.unfinished')"
        :aria-label="$t('common.status')"
        class="sm:w-40"
      />
      <ChoiceSelect
        v-if="tab !== 'calendar'"
        v-model="type"
        :choices="TASK_TYPES"
        :label-of="(choice) => $t(`taskTypes.${choice}`)"
        :blank="$t('tasks.anyType')"
        :aria-label="$t('tasks.type')"
        class="sm:w-36"
      />
      <ChoiceSelect
        v-if="tab !== 'calendar'"
        v-model="priority"
        :choices="PRIORITIES"
        :label-of="(choice) => $t(`priorities.${choice}`)"
        :blank="$t('tasks.anyPriority')"
        :aria-label="$t('tasks.priority')"
        class="sm:w-40"
      />
      <RecordSelect
        v-model="siteId"
        path="sites"
        :aria-label="$t('sites.one')"
        :placeholder="$t('sites.all')"
        clearable
        class="sm:w-40"
      />
      <RecordSelect
        v-if="tab !== 'mine'"
        v-model="assigneeId"
        path="people"
        :aria-label="$t('tasks.assignee')"
        :placeholder="$t('tasks.anyone')"
        clearable
        class="sm:w-40"
      />
    </div>
    <RecordTabs
      :tabs="[
        { value: 'all', label: $t('tasks.all') },
        { value: 'mine', label: $t('tasks.mine') },
        { value: 'board', label: $t('tasks.board') },
        { value: 'calendar', label: $t('calendar.title') },
      ]"
    >
      <template #all
        ><TaskList :query="{ ...filters, ...byStatus, assigneeId }" :empty="$t('tasks.empty')" dense
          ><UButton :label="$t('tasks.first')" variant="outline" @click="create()" /></TaskList
      ></template>
      <template #mine
        ><TaskList
          :query="{ ...filters, ...byStatus, assigneeId: user?.id }"
          :empty="$t('tasks.noneMine')"
          dense
      /></template>
      <template #calendar><LazyTaskCalendar :site-id :assignee-id /></template>
      <template #board>
        <div class="grid gap-3 md:grid-cols-3">
          <LazyBoardColumn
            v-for="column in TASK_STATUSES"
            :key="column"
            :status="column"
            :query="{ ...filters, assigneeId }"
          />
        </div>
      </template>
    </RecordTabs>
  </AppPage>
</template>
