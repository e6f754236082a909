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
      <MainMenu />
      <template #footer>
        <UserMenu />
      </template>
    </UDashboardSidebar>
    <slot />
    <UploadTray />
  </UDashboardGroup>
</template>
