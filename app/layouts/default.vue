<script setup lang="ts">
const { currentRoute } = useRouter()
const query = computed(() => currentRoute.value.query)
const isSearching = useState('palette', () => false)

defineShortcuts({ meta_k: { usingInput: true, handler: () => (isSearching.value = !isSearching.value) } })
</script>

<template>
  <UDashboardGroup unit="rem" :persistent="false">
    <UDashboardSidebar
      :default-size="15"
      role="complementary"
      class="bg-elevated/40"
      :ui="{ footer: 'border-default border-t' }"
    >
      <template #header>
        <NuxtLink to="/"><AppLogo /></NuxtLink>
      </template>
      <SearchButton class="max-lg:hidden" />
      <MainMenu />
      <template #footer>
        <UserMenu />
      </template>
    </UDashboardSidebar>
    <slot />
    <UploadTray />
    <LazySearchPalette v-if="isSearching" @close="isSearching = false" />
    <LazyTaskModal v-if="query.task" :id="String(query.task)" :key="String(query.task)" />
    <LazyDocumentViewer v-if="query.doc" :id="String(query.doc)" :page="Number(query.docPage) || 1" />
  </UDashboardGroup>
</template>
