<script setup lang="ts">
import type { NuxtError } from '#app'

const { error } = defineProps<{ error: NuxtError }>()
const { t, locale } = useI18n()
const title = computed(() => (error.status === 404 ? t('errors.noSuchPage') : t('errors.pageFailed')))

useHead({ title, htmlAttrs: { lang: locale } })
</script>

<template>
  <main class="flex min-h-svh flex-col items-center justify-center gap-4 p-6 text-center">
    <h1 class="text-highlighted text-xl font-semibold">{{ title }}</h1>
    <UButton v-if="error.status === 404" :label="$t('nav.home')" @click="clearError({ redirect: '/' })" />
    <UButton v-else :label="$t('common.retry')" @click="reloadNuxtApp({ force: true })" />
  </main>
</template>
