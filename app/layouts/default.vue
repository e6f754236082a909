<script setup lang="ts">
const { currentRoute } = useRouter()
const query = computed(() => currentRoute.value.query)
// On a phone, the menu is rendered only when it is opened.
const isWide = useIsWide()
const isMenuOpen = ref(false)
const isSearching = useState('palette', () => false)

useInterruptedFault()
defineShortcuts({ meta_k: { usingInput: true, handler: () => (isSearching.value = !isSearching.value) } })
</script>

<template>
  <UDashboardGroup unit="rem" :persistent="false">
    <UDashboardSidebar
      v-model:open="isMenuOpen"
      :default-size="15"
      role="complementary"
      class="bg-elevated/40"
      :ui="{ footer: 'border-default border-t' }"
    >
      <template #header>
        <NuxtLink to="/"><AppLogo /></NuxtLink>
        <NoticeBell v-if="isWide" class="ms-auto" />
      </template>
      <SearchButton v-if="isWide" />
      <MainMenu v-if="isWide || isMenuOpen" />
      <template #footer>
        <UserMenu v-if="isWide || isMenuOpen" />
      </template>
    </UDashboardSidebar>
    <slot />
    <UploadTray />
    <LazySearchPalette v-if="isSearching" @close="isSearching = false" />
    <LazyDocumentViewer
      v-if="query.doc"
      :id="String(query.doc)"
      :page="Number(query.docPage) || 1"
      :words="query.docWords?.toString()"
    />
  </UDashboardGroup>
</template>
