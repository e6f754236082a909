<script setup lang="ts">
const { currentRoute } = useRouter()
const query = computed(() => currentRoute.value.query)
// On a phone, the menu is rendered only when it is opened.
const isWide = useIsWide()
const isMenuOpen = ref(false)
const { firstText, open: openPalette, close: closePalette } = useSearchPalette()
const isSearching = computed(() => firstText.value !== undefined)

useInterruptedFault()
defineShortcuts({
  meta_k: { usingInput: true, handler: () => (isSearching.value ? closePalette() : openPalette()) },
})
</script>

<template>
  <UDashboardGroup
    unit="rem"
    :persistent="false"
    class="ps-[env(safe-area-inset-left)] pe-[env(safe-area-inset-right)]"
  >
    <UDashboardSidebar
      v-model:open="isMenuOpen"
      :default-size="15"
      role="complementary"
      class="bg-elevated/40"
      :ui="{ footer: 'border-default border-t' }"
    >
      <template #header>
        <NuxtLink to="/"><AppLogo /></NuxtLink>
        <NoticeBell v-if="isWide || isMenuOpen" class="ms-auto" />
      </template>
      <div v-if="isWide" class="flex gap-1.5">
        <SearchButton class="min-w-0" />
        <IconButton :label="$t('scan.title')" icon="i-lucide-scan-line" variant="outline" to="/scan" />
      </div>
      <MainMenu v-if="isWide || isMenuOpen" />
      <template #footer>
        <LazyUserMenu v-if="isWide || isMenuOpen" />
      </template>
    </UDashboardSidebar>
    <slot />
    <UploadTray />
    <LazySearchPalette v-if="isSearching" :first-text @close="closePalette" />
    <LazyDocumentViewer
      v-if="query.doc"
      :id="String(query.doc)"
      :page="Number(query.docPage) || 1"
      :words="query.docWords?.toString()"
    />
  </UDashboardGroup>
</template>
