<script setup lang="ts">
defineProps<{ back: string }>()
const print = (): void => window.print()
</script>

<!-- A page that is made to be printed. -->
<template>
  <main
    class="paper-sheet mx-auto flex max-w-[210mm] flex-col gap-5 p-4 print:gap-3 print:p-0 [&_a]:text-inherit"
  >
    <div class="flex justify-between print:hidden">
      <UButton
        :label="$t('common.back')"
        icon="i-lucide-arrow-left"
        color="neutral"
        variant="outline"
        :to="back"
      />
      <UButton :label="$t('labels.print')" icon="i-lucide-printer" @click="print" />
    </div>
    <slot />
  </main>
</template>

<style>
/* The page is named, so that the margins of label sheets do not apply to it, nor its own to them. */
@page paper-sheet {
  margin: 12mm;
}

@media print {
  /* On the body, because anything that follows a named page starts a new one, even if it shows nothing. */
  body:has(.paper-sheet) {
    page: paper-sheet;
  }

  .paper-sheet {
    /* The screen's pale lines vanish on paper. */
    --ui-border: var(--ui-color-neutral-400);
  }

  .paper-sheet :is(li, section, tr) {
    break-inside: avoid;
  }

  .paper-sheet h2 {
    break-after: avoid;
  }
}
</style>
