<script setup lang="ts">
const isSecure = window.isSecureContext
const isOffered = offeredHttpsOrigin() !== undefined
</script>

<template>
  <UAlert
    v-if="!isSecure"
    color="neutral"
    variant="subtle"
    icon="i-lucide-lock-open"
    class="shrink-0"
    :title="$t('https.hint.title')"
    :actions="
      isOffered
        ? [{ label: $t('https.hint.setUp'), to: '/trust', size: 'lg', class: 'min-h-11', color: 'primary' }]
        : []
    "
  >
    <template #description>
      <ul class="list-disc ps-5">
        <li>{{ $t('https.hint.offline') }}</li>
        <li>{{ $t('https.hint.manuals') }}</li>
        <li>{{ $t('https.hint.camera') }}</li>
        <li>{{ $t('https.hint.install') }}</li>
      </ul>
      <p v-if="!isOffered" class="mt-2">{{ $t('https.hint.askAdmin') }}</p>
    </template>
  </UAlert>
</template>
