<script setup lang="ts">
import { uiLocales } from '#build/ui-locales'

const { locale } = useI18n()
const { baseURL } = useRuntimeConfig().app

useHead({
  htmlAttrs: { lang: locale },
  titleTemplate: (title) => (title ? `${title} · Millwright` : 'Millwright'),
  // Without `viewport-fit`, a phone does not tell how much of the screen's foot its own bar takes.
  meta: [{ name: 'viewport', content: 'width=device-width, initial-scale=1, viewport-fit=cover' }],
  link: [
    { rel: 'icon', href: `${baseURL}favicon.svg` },
    { rel: 'apple-touch-icon', href: `${baseURL}icon-192.png` },
    { rel: 'manifest', href: `${baseURL}manifest.webmanifest` },
  ],
})
guardUnsavedEdits()
reserveToastRoom()
</script>

<template>
  <UApp :locale="uiLocales[locale]" :toaster="{ position: 'bottom-center', progress: false, max: 2 }">
    <NuxtLoadingIndicator color="var(--ui-primary)" />
    <NuxtLayout>
      <NuxtPage />
    </NuxtLayout>
  </UApp>
</template>
