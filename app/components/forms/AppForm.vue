<script lang="ts">
import type { FormError } from '@nuxt/ui'

export interface FormProps<Result> {
  /** Sends the form. It resolves to `false` when the user cancelled, as at a confirmation. */
  submit: () => Promise<Result | false>
  draft?: Editable
  /** The toast on success; `false` for none. */
  success?: string | false
}
</script>

<script setup lang="ts" generic="T">
const { submit, draft, success = undefined } = defineProps<FormProps<T>>()
const emit = defineEmits<{ saved: [result: T] }>()
defineSlots<{ default: () => unknown; actions: (props: { busy: boolean }) => unknown }>()

const { t } = useI18n()
const toast = useToast()
const id = useId()
const form = useTemplateRef<{ errors: FormError[] }>('form')
const busy = ref(false)
const failure = ref('')
const overtaken = ref<Editable['behind']>()

useUnsavedEdits(() => draft?.dirty === true)

async function send(): Promise<void> {
  if (busy.value) return
  busy.value = true
  overtaken.value = undefined
  await show([], '')
  try {
    const result = await submit()
    if (result === false) return
    await reloadQueries()
    await nextTick()
    draft?.reset()
    if (result instanceof Object && 'isWaiting' in result && result.isWaiting)
      toast.add({ id: 'waiting', title: t('offline.savedHere'), icon: 'i-lucide-cloud-upload' })
    else if (success !== false)
      toast.add({ title: success ?? t('common.saved'), color: 'success', icon: 'i-lucide-check' })
    emit('saved', result)
  } catch (error) {
    if (!(error instanceof ApiError)) throw error
    if (!form.value)
      return void toast.add({ title: error.message, color: 'error', icon: 'i-lucide-circle-alert' })
    if (error.body.code === 'stale') await takeInOtherChanges()
    await show(error.body.errors?.map(({ path, message }) => ({ name: path, message })) ?? [], error.message)
  } finally {
    busy.value = false
  }
}

async function takeInOtherChanges(): Promise<void> {
  await reloadQueries()
  await nextTick()
  overtaken.value = draft?.behind
  draft?.rebase?.()
}

/** Puts each error beside its input. The summary shows only if some error has no input to go with. */
async function show(errors: FormError[], summary: string): Promise<void> {
  if (form.value) form.value.errors = errors
  await nextTick()
  const element = document.getElementById(id)
  const placed = element?.querySelectorAll('[data-slot="error"]').length ?? 0
  failure.value = errors.length > 0 && placed >= new Set(errors.map(({ name }) => name)).size ? '' : summary
  await nextTick()
  element?.querySelector<HTMLElement>('[aria-invalid="true"], [data-failure]')?.focus()
}
</script>

<!-- Only the server validates. It answers in the user's language, with the path of each faulty input. -->
<template>
  <UForm
    :id
    ref="form"
    :state="{}"
    :validate-on="[]"
    :loading-auto="false"
    novalidate
    class="flex flex-col gap-4"
    @submit="send"
  >
    <slot />
    <UAlert
      v-if="failure"
      data-failure
      tabindex="-1"
      role="alert"
      color="error"
      variant="subtle"
      icon="i-lucide-circle-alert"
      :title="failure"
    />
    <LazyLatestChanges v-if="overtaken" v-bind="overtaken" />
    <slot name="actions" :busy />
  </UForm>
</template>
