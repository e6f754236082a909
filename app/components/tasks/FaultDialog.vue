<script setup lang="ts">
import { faultDraftName } from '~/offline/queue/draft-names'
import { reportFault } from '~/offline/queue/field-work'
import type { Submitted } from '~/offline/queue/submit-write'

const { machineId, linkId, isUnknown } = defineProps<{
  machineId: string
  linkId?: string
  isUnknown?: boolean
}>()
const { show } = useTaskActions()
// Their names show on the fault while it waits to be sent.
const machine = useApiQuery(`machines/${machineId}`)
const link = useApiQuery(linkId ? `links/${linkId}` : undefined)
const draft = useDraft(() => ({ text: '' }))
const files = shallowRef<File[]>([])
const stopped = ref(false)

useOpenFault({ machineId, linkId })
useKeptDraft(faultDraftName({ machineId, linkId }), draft, files)

function report(): Promise<Submitted> {
  const linkName = link.data?.overrides.name ?? link.data?.[link.data.kind]?.name
  const place = { machineId, linkId, machine: machine.data, linkName, isUnknown }
  return reportFault(place, draft.state.text, stopped.value, files.value)
}
</script>

<template>
  <FormDialog
    :title="$t('tasks.report')"
    :description="machine.data?.name"
    :draft
    :submit="report"
    :success="$t('faults.reported')"
    @saved="({ id }) => id && show(id)"
  >
    <TaskList
      :query="{ machineId, type: 'fault', status: UNFINISHED }"
      :title="$t('faults.known')"
      :per-page="3"
      plain
      hide-machine
      local
    />
    <PagedList
      v-slot="{ items }"
      :source="listOf('requests', { machineId, status: 'pending' })"
      :per-page="3"
      local
    >
      <h2 class="section-title -mb-2">{{ $t('faults.knownRequests') }}</h2>
      <ul class="boxed-list text-sm">
        <li v-for="request in items" :key="request.id" class="typed-text p-3">{{ request.description }}</li>
      </ul>
    </PagedList>
    <TextField
      v-model="draft.state.text"
      name="title"
      :label="$t('tasks.whatIsWrong')"
      required
      multiline
      autofocus
    />
    <FilePicker v-model="files" />
    <template #actions="{ busy }"><StoppedButtons v-model="stopped" :busy /></template>
  </FormDialog>
</template>
