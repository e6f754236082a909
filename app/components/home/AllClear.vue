<template>
  <EmptyState icon="i-lucide-circle-check" :title="$t('home.allClear')">
    <div class="flex flex-wrap justify-center gap-2">
      <UButton :label="$t('home.seeMachines')" :icon="KIND_ICONS.machine" to="/machines" />
      <UButton
        :label="$t('home.seeParts')"
        :icon="KIND_ICONS.piece"
        to="/pieces"
        color="neutral"
        variant="outline"
      />
    </div>
  </EmptyState>
  <section class="flex flex-col gap-3">
    <div class="flex items-center justify-between">
      <h2 class="section-title">{{ $t('history.recent') }}</h2>
      <NuxtLink to="/history" class="link py-1 text-sm">{{ $t('history.title') }}</NuxtLink>
    </div>
    <LazyLatestChanges :count="4" />
  </section>
</template>
