<script setup lang="ts">
import { PRIORITIES, TASK_STATUSES } from '#shared/choices'

const { user } = useSession()
const { create } = useTaskActions()
const q = useUrlParam('q')
const priority = useUrlParam('priority')
const siteId = useUrlParam('siteId')
const assigneeId = useUrlParam('assigneeId')
const status = useUrlParam('status')
const tab = useUrlParam('tab')

const filters = computed(() => ({ q: q.value, priority: priority.value, siteId: siteId.value }))
const byStatus = computed(() => {
  if (status.value === 'overdue') return { overdue: true }
  if (status.value === 'any') return { sort: '-createdAt' }
  return { status: status.value || UNFINISHED, sort: status.value === 'done' ? '-completedAt' : undefined }
})
const { t } = useI18n()

function labelOfStatus(choice: string): string {
  if (choice === 'any') return t('common.anyStatus')
  return choice === 'overdue' ? t('tasks.overdue') : t(`taskStatuses.${choice}`)
}
</script>

<template>
  <AppPage :title="$t('tasks.title')">
    <template #actions>
      <PageButton :label="$t('tasks.new')" icon="i-lucide-plus" @click="create()" />
    </template>
    <div class="grid grid-cols-2 gap-3 sm:flex sm:flex-wrap">
      <SearchInput v-model="q" :label="$t('common.search')" class="col-span-2" />
      <ChoiceSelect
        v-if="tab !== 'board'"
        v-model="status"
        :choices="[...TASK_STATUSES, 'overdue', 'any']"
        :label-of="labelOfStatus"
        :blank="$t('tasks.unfinished')"
        :aria-label="$t('common.status')"
        class="sm:w-40"
      />
      <ChoiceSelect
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
        class="sm:w-44"
      />
      <RecordSelect
        v-if="tab !== 'mine'"
        v-model="assigneeId"
        path="people"
        :aria-label="$t('tasks.assignee')"
        :placeholder="$t('tasks.anyone')"
        clearable
        class="sm:w-44"
      />
    </div>
    <RecordTabs
      :tabs="[
        { value: 'all', label: $t('tasks.all') },
        { value: 'mine', label: $t('tasks.mine') },
        { value: 'board', label: $t('tasks.board') },
      ]"
    >
      <template #all
        ><TaskList :query="{ ...filters, ...byStatus, assigneeId }" :empty="$t('tasks.empty')"
      /></template>
      <template #mine
        ><TaskList :query="{ ...filters, ...byStatus, assigneeId: user?.id }" :empty="$t('tasks.noneMine')"
      /></template>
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
