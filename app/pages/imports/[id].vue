<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import type { Import, UpdateImport } from '#shared/schemas/imports'

definePageMeta({ role: 'manager' })

const path = `imports/${useRouteId()}`
const resource = useResource<Import>(path)
const { perform } = useActions()
const skipProblems = ref(false)
const committing = ref(false)
const pendingChanges = ref(0)

// One at a time, since each change builds on the options that the one before stored.
let changes: Promise<unknown> = Promise.resolve()

function change(update: UpdateImport): void {
  pendingChanges.value++
  changes = changes.then(() => perform(() => api.patch(path, update))).finally(() => pendingChanges.value--)
}

async function commit(): Promise<void> {
  committing.value = true
  await changes
  await perform(() => api.post(`${path}/commit`, { skipProblems: skipProblems.value }))
  committing.value = false
}

const isRunning = computed(() => committing.value || resource.data?.status === 'committing')
useIntervalFn(() => isRunning.value && !resource.loading && resource.reload(), 600)
</script>

<template>
  <AppPage :title="resource.data?.filename" :parent="{ label: $t('imports.title'), to: '/imports' }">
    <ResourceState v-slot="{ data }" :resource>
      <template v-if="data.status === 'committed' || data.status === 'undone'">
        <ImportResult :result="data" />
        <DryRun v-if="data.status === 'committed'" :report="data" :path />
      </template>
      <template v-else>
        <ImportSettings :report="data" :inert="isRunning" @change="change" />
        <section
          v-for="{ id, message, choices } in data.questions"
          :key="id"
          class="boxed border-warning/50 bg-warning/5 flex flex-col gap-3 p-3"
          :aria-label="message"
        >
          <p class="text-highlighted text-sm font-medium">{{ message }}</p>
          <div class="flex flex-wrap gap-2">
            <UButton
              v-for="{ value, label } in choices"
              :key="value"
              :label
              color="neutral"
              variant="outline"
              :ui="{ label: 'whitespace-normal text-start' }"
              @click="change({ answers: { [id]: value } })"
            />
          </div>
        </section>
        <ColumnMapping :report="data" :inert="isRunning" @change="change" />
        <DryRun :report="data" :path />
        <UAlert v-if="data.error" role="alert" color="error" variant="subtle" :title="data.error" />

        <div class="action-bar ps-3">
          <UProgress v-if="isRunning" :model-value="Math.round(data.progress * 100)" class="w-auto grow" />
          <p v-else-if="data.questions.length > 0" class="text-warning grow text-sm">
            {{ $t('imports.answerFirst') }}
          </p>
          <UCheckbox
            v-else-if="data.summary.errors > 0"
            v-model="skipProblems"
            :label="$t('imports.skipProblems', data.summary.errors)"
            class="grow"
          />
          <p v-else class="text-muted flex-1 text-sm">
            <span class="text-highlighted font-medium">{{
              $t('imports.willWrite', { create: $n(data.summary.create), update: $n(data.summary.update) })
            }}</span>
            {{ $t('imports.nothingWritten') }}
          </p>
          <UButton
            :label="$t('imports.commit')"
            icon="i-lucide-check"
            :loading="isRunning || pendingChanges > 0"
            :disabled="data.questions.length > 0 || (data.summary.errors > 0 && !skipProblems)"
            @click="commit"
          />
        </div>
      </template>
    </ResourceState>
  </AppPage>
</template>
