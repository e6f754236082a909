<script setup lang="ts">
const { to, text } = defineProps<{ to: string; text: string | null | undefined }>()

const SHOWN_LENGTH = 40

const isOutside = computed(() => /^https?:/i.test(to))
/** A web address that stands for itself is shown without its scheme, and cut short. */
const shown = computed(() => {
  if (!isOutside.value || text !== to) return text
  const bare = to.replace(/^https?:\/\/(www\.)?|\/$/gi, '')
  return bare.length > SHOWN_LENGTH ? `${bare.slice(0, SHOWN_LENGTH)}…` : bare
})
</script>

<!-- A link to a page of the app, or to a web address, which opens in a tab of its own. -->
<template>
  <NuxtLink :to :target="isOutside ? '_blank' : undefined" class="link">{{ shown }}</NuxtLink>
</template>
