<script setup lang="ts">
import type { DropdownMenuItem } from '@nuxt/ui'

const { t, locale, locales, setLocale } = useI18n()
const colorMode = useColorMode()
const { user } = useSession()
const { perform } = useActions()
const { baseURL } = useRuntimeConfig().app

async function signOut(): Promise<void> {
  await api.post('auth/sign-out')
  // A full load, so that nothing of this user stays in memory on a shared device.
  location.assign(`${baseURL}sign-in`)
  await new Promise(() => undefined)
}

const items = computed((): DropdownMenuItem[][] => [
  [{ label: t('account.title'), icon: 'i-lucide-user', to: '/account' }],
  locales.value.map(({ code, name }) => ({
    type: 'checkbox',
    label: name,
    checked: code === locale.value,
    onSelect: () => void setLocale(code),
  })),
  ['system', 'light', 'dark'].map((mode) => ({
    type: 'checkbox',
    label: t(`themes.${mode}`),
    checked: colorMode.preference === mode,
    onSelect: () => (colorMode.preference = mode),
  })),
  [{ label: t('account.signOut'), icon: 'i-lucide-log-out', onSelect: () => void perform(signOut) }],
])
</script>

<template>
  <UDropdownMenu :items :modal="false" :ui="{ content: 'w-(--reka-dropdown-menu-trigger-width)' }">
    <UButton
      :label="user?.name"
      icon="i-lucide-circle-user"
      trailing-icon="i-lucide-chevrons-up-down"
      color="neutral"
      variant="ghost"
      block
    />
  </UDropdownMenu>
</template>
