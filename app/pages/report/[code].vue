<script setup lang="ts">
import { useLocalStorage } from '@vueuse/core'
import type { PublicRequest } from '#shared/schemas/requests'

definePageMeta({ layout: 'entrance', role: 'anyone' })

const code = encodeURIComponent(String(useRoute().params.code))
const { t } = useI18n()
const format = useFormat()
const label = useApiQuery(`public/labels/${code}`)
const draft = useDraft(() => ({ description: '', reporterName: '' }))
const files = shallowRef<File[]>([])
const stopped = ref(false)

// The phone keeps the secret of its last request, so that scanning the label again shows what became of it.
const lastSecret = useLocalStorage(`request:${code}`, '', { writeDefaults: false })
const last = useApiQuery(() => (lastSecret.value ? `public/requests/${lastSecret.value}` : undefined))
// It keeps the text too, since a reload is what people try when the network fails.
const unsentText = useLocalStorage(`request-text:${code}`, '', { writeDefaults: false })
draft.state.description = unsentText.value
watch(
  () => draft.state.description,
  (text) => (unsentText.value = text || null),
)
const isWriting = ref(!lastSecret.value || draft.dirty)

const newSecret = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(24)), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  )
let secret = newSecret()

useHead({ title: () => t('tasks.report') })

function send(): Promise<PublicRequest> {
  return sendForm(
    `public/labels/${code}/requests`,
    { ...draft.state, stopped: String(stopped.value), secret, files: files.value },
    { onProgress: () => {} },
  )
}

function showSent(request: PublicRequest): void {
  lastSecret.value = request.secret
  secret = newSecret()
  files.value = []
  isWriting.value = false
}
</script>

<!-- Where a label leads someone with no account, on a site that takes their reports. -->
<template>
  <div class="contents">
    <ResourceState v-slot="{ data }" :resource="label">
      <h1 class="text-highlighted text-lg font-semibold wrap-anywhere">{{ data.machineName }}</h1>
      <AppForm v-if="isWriting" :draft :submit="send" :success="false" @saved="showSent">
        <TextField
          v-model="draft.state.description"
          name="description"
          :label="$t('tasks.whatIsWrong')"
          required
          multiline
          autofocus
        />
        <UFormField name="files"><FilePicker v-model="files" /></UFormField>
        <TextField
          v-model="draft.state.reporterName"
          name="reporterName"
          :label="$t('requests.yourName')"
          autocomplete="name"
        />
        <template #actions="{ busy }"><StoppedButtons v-model="stopped" :busy /></template>
      </AppForm>
      <template v-else>
        <UAlert
          v-if="last.data"
          role="status"
          color="neutral"
          variant="subtle"
          :title="$t(`requests.states.${last.data.state}`)"
          :description="$t('requests.sentAt', { moment: format.instant(last.data.createdAt) })"
        />
        <UButton :label="$t('requests.another')" size="xl" block @click="isWriting = true" />
      </template>
    </ResourceState>
    <NuxtLink
      :to="{ path: '/sign-in', query: { next: `/q/${code}` } }"
      class="link self-center p-2 text-sm"
      >{{ $t('account.signIn') }}</NuxtLink
    >
  </div>
</template>
