<script setup lang="ts">
import type { DropdownMenuItem } from '@nuxt/ui'
import { signOutOfDevice } from '~/offline/device-user'
import { unsent } from '~/offline/queue/queue-state'

const { t, locale, locales, setLocale } = useI18n()
const colorMode = useColorMode()
const { user, session } = useSession()
const confirm = useConfirm()
const { perform } = useActions()
const { baseURL } = useRuntimeConfig().app

async function signOut(): Promise<void> {
  const count = unsent.value.length
  const warning = {
    title: t('offline.waitingCount', count),
    description: t('offline.signOutHelp'),
    action: t('account.signOut'),
  }
  if (!session.value || (count > 0 && !(await confirm(warning)))) return
  await signOutOfDevice(session.value)
  // A full load, so that nothing of this user stays in memory on a shared device.
  location.assign(`${baseURL}sign-in`)
  await new Promise(() => undefined)
}

const items = computed((): DropdownMenuItem[][] => [
  [
    { label: t('account.title'), icon: 'i-lucide-user', to: '/account' },
    { label: t('offline.device'), icon: 'i-lucide-smartphone', to: '/device' },
  ],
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
