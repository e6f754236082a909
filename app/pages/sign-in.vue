<script setup lang="ts">
definePageMeta({ layout: 'entrance', role: 'signedOut' })

const { t } = useI18n()
const { load } = useSession()
const next = useUrlParam('next', '/')
const credentials = reactive({ email: '', password: '' })

useHead({ title: () => t('account.signIn') })

async function signIn(): Promise<void> {
  await api.post('auth/sign-in/email', credentials)
  await load()
  // Only a path of this app: the link to this page may come from anywhere.
  await navigateTo(/^\/(?![/\\])/.test(next.value) ? next.value : '/', { replace: true })
}
</script>

<template>
  <div class="contents">
    <h1 class="text-highlighted text-lg font-semibold">{{ $t('account.signIn') }}</h1>
    <AppForm :submit="signIn" :success="false">
      <TextField
        v-model="credentials.email"
        name="email"
        :label="$t('common.email')"
        type="email"
        autocomplete="username"
        autofocus
      />
      <TextField
        v-model="credentials.password"
        name="password"
        :label="$t('account.password')"
        type="password"
        autocomplete="current-password"
      />
      <template #actions="{ busy }">
        <UButton type="submit" :label="$t('account.signIn')" :loading="busy" block />
      </template>
    </AppForm>
  </div>
</template>
