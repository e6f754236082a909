<script setup lang="ts">
import { findWords, splitAt } from '#shared/text/find-words'

const MOST_MARKS = 500

const { text, words = '' } = defineProps<{ text: string; words?: string }>()
const pieces = computed(() => splitAt(text, findWords(text, words).slice(0, MOST_MARKS)))
</script>

<!-- A text with the words of a search marked. -->
<template>
  <template v-for="(piece, index) in pieces" :key="index">
    <mark v-if="piece.isFound" class="text-highlighted rounded-xs bg-yellow-200 dark:bg-yellow-900">{{
      piece.text
    }}</mark>
    <template v-else>{{ piece.text }}</template>
  </template>
</template>
