<script setup lang="ts">
/** An @ and the start of a name, at the end of what stands before the caret. */
const STARTED_MENTION = /(?<![\p{L}\p{N}])@([\p{L}\p{N}'.-]{0,40})$/u
const MOST_CHOICES = 5

const text = defineModel<string>({ required: true })
const box = shallowRef<HTMLTextAreaElement>()
const caret = ref(0)
const started = computed(() => STARTED_MENTION.exec(text.value.slice(0, caret.value)))
const people = useApiQuery(
  () => (started.value ? 'people' : undefined),
  () => ({ q: started.value?.[1], itemsPerPage: MOST_CHOICES }),
)

function followCaret({ target }: Event): void {
  if (!(target instanceof HTMLTextAreaElement)) return
  box.value = target
  caret.value = target.selectionStart
}

async function mention(name: string): Promise<void> {
  const head = `${text.value.slice(0, started.value?.index)}@${name} `
  text.value = head + text.value.slice(caret.value)
  caret.value = head.length
  await nextTick()
  box.value?.focus()
  box.value?.setSelectionRange(head.length, head.length)
}
</script>

<!-- Wraps a text box, and offers names while an @ is typed in it. They are plain buttons, which Tab reaches next. -->
<template>
  <div class="flex flex-col gap-2" @input="followCaret" @keyup="followCaret" @click="followCaret">
    <slot />
    <div
      v-if="started && people.data?.items.length"
      role="group"
      :aria-label="$t('notices.mention')"
      class="flex flex-wrap gap-2"
    >
      <UButton
        v-for="{ id, name } in people.data.items"
        :key="id"
        :label="name"
        icon="i-lucide-at-sign"
        color="neutral"
        variant="soft"
        class="max-w-full"
        @click="mention(name)"
      />
    </div>
  </div>
</template>
