<script setup lang="ts">
import { LIMITS } from '#shared/limits'

definePageMeta({ layout: 'entrance', role: 'signedOut' })

const { t } = useI18n()
const { load } = useSession()
const linkedCode = useUrlParam('code')
const admin = reactive({ code: linkedCode.value, name: '', email: '', password: '' })

useHead({ title: () => t('setup.title') })

async function createAdmin(): Promise<void> {
  await api.post('auth/setup', admin)
  await load()
  await navigateTo('/', { replace: true })
}
</script>

<template>
  <div class="contents">
    <h1 class="text-highlighted text-lg font-semibold">{{ $t('setup.title') }}</h1>
    <AppForm :submit="createAdmin" :success="false">
      <TextField
        v-if="!linkedCode"
        v-model="admin.code"
        name="code"
        :label="$t('setup.code')"
        :help="$t('setup.codeHelp')"
        required
      />
      <TextField v-model="admin.name" name="name" :label="$t('common.name')" autocomplete="name" required />
      <TextField
        v-model="admin.email"
        name="email"
        :label="$t('common.email')"
        type="email"
        autocomplete="username"
        required
      />
      <TextField
        v-model="admin.password"
        name="password"
        :label="$t('account.password')"
        :help="$t('account.passwordHelp', LIMITS.passwordLength)"
        type="password"
        autocomplete="new-password"
        required
      />
      <template #actions="{ busy }">
        <UButton type="submit" :label="$t('setup.action')" :loading="busy" block />
      </template>
    </AppForm>
  </div>
</template>
