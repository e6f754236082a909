<template>
  <AppPage :title="$t('history.title')">
    <div class="flex max-w-3xl flex-col gap-4"><HistoryList /></div>
  </AppPage>
</template>
