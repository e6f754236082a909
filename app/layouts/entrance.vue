<script setup lang="ts">
const { locale, locales, setLocale } = useI18n()
</script>

<template>
  <main class="bg-elevated/40 flex min-h-svh flex-col items-center justify-center gap-6 p-4">
    <AppLogo />
    <div
      class="boxed bg-default flex w-full max-w-sm flex-col gap-4 p-6 shadow-sm md:has-data-wide:max-w-3xl"
    >
      <slot />
    </div>
    <div class="flex gap-1">
      <UButton
        v-for="{ code, name } in locales"
        :key="code"
        :label="name"
        :lang="code"
        :aria-pressed="code === locale"
        :variant="code === locale ? 'soft' : 'ghost'"
        color="neutral"
        size="sm"
        @click="setLocale(code)"
      />
    </div>
  </main>
</template>
