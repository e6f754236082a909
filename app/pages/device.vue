<template>
  <AppPage :title="$t('offline.device')">
    <div class="flex max-w-3xl flex-col gap-8">
      <UnsentWork />
      <HttpsHint />
      <HeldData />
    </div>
  </AppPage>
</template>
