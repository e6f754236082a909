<script setup lang="ts" generic="T">
import type { FormProps } from './AppForm.vue'

const { draft, success = undefined } = defineProps<
  FormProps<T> & { title: string; description?: string; action?: string; dismissal?: string; wide?: boolean }
>()
const emit = defineEmits<{ saved: [result: T] }>()
const open = defineModel<boolean>('open')
const confirmDiscard = useDiscardPrompt()

async function dismiss(): Promise<void> {
  if (!draft?.dirty || (await confirmDiscard())) open.value = false
}

function finish(result: T): void {
  open.value = false
  emit('saved', result)
}

watch(useRouter().currentRoute, (to, from) => to.path !== from.path && (open.value = false))
</script>

<template>
  <UModal
    :open
    :title
    :description
    :ui="{ content: wide ? 'max-w-2xl' : '', body: 'pb-0 sm:pb-0', wrapper: 'pe-8 wrap-anywhere' }"
    @update:open="dismiss"
  >
    <template #body>
      <AppForm :submit :draft="open ? draft : undefined" :success @saved="finish">
        <slot />
        <template #actions="{ busy }">
          <slot name="actions" :busy
            ><div class="bg-default sticky bottom-0 z-10 -mx-1 flex justify-end gap-2 px-1 pt-2 pb-4 sm:pb-6">
              <UButton
                :label="dismissal ?? $t('common.cancel')"
                color="neutral"
                variant="outline"
                @click="dismiss"
              />
              <UButton type="submit" :label="action ?? $t('common.save')" :loading="busy" /></div
          ></slot>
        </template>
      </AppForm>
    </template>
  </UModal>
</template>
