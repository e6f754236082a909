<script setup lang="ts">
import { computedAsync, whenever } from '@vueuse/core'
import { isLocalPath } from '#shared/paths'
import { isOnline, reachServer } from '~/offline/connection'
import { countAllUnsent } from '~/offline/queue/queue-db'

definePageMeta({ layout: 'entrance', role: 'signedOut' })

const { t } = useI18n()
const failure = useUrlParam('failure')
const { load, session } = useSession()
const next = useUrlParam('next', '/')
const unsentCount = computedAsync(() => countAllUnsent().catch(() => 0), 0)
const credentials = reactive({ email: '', password: '' })

useHead({ title: () => t('account.signIn') })

// One at a time: a second sign-out could reach the server after the sign-in, and end that session.
let catchingUp: Promise<void> | undefined
const catchUp = (): Promise<void> => (catchingUp ??= load().finally(() => (catchingUp = undefined)))

// A sign-out that was made with no network is told to the server as soon as it answers.
whenever(isOnline, () => catchUp().catch(() => undefined))

async function signIn(): Promise<void> {
  // A sign-out that the device still owes must come first, or it would end this session.
  await catchUp()
  await api.post('auth/sign-in/email', credentials)
  // A question to the server that is still under way was asked without the new cookie. `load` must not take its answer.
  await reachServer()
  await load()
  await navigateTo(isLocalPath(next.value) ? next.value : '/', { replace: true })
}
</script>

<template>
  <div class="contents">
    <h1 class="text-highlighted text-lg font-semibold">{{ $t('account.signIn') }}</h1>
    <UAlert
      v-if="failure"
      role="alert"
      color="error"
      variant="subtle"
      :title="failure === 'account' ? $t('account.unknownToUs') : $t('account.providerFailed')"
    />
    <UAlert
      v-if="!isOnline"
      role="status"
      color="warning"
      variant="subtle"
      :title="$t('offline.signInNeedsServer')"
    />
    <UAlert
      v-if="unsentCount > 0"
      role="status"
      color="warning"
      variant="subtle"
      :title="$t('offline.unsentHere', unsentCount)"
    />
    <UButton
      v-if="session?.hasOpenId"
      :label="$t('account.companySignIn')"
      color="neutral"
      variant="outline"
      block
      :href="`${apiUrl('auth/oidc')}?next=${encodeURIComponent(next)}`"
      external
    />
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
    <NuxtLink to="/forgot-password" class="link self-center py-1 text-sm">{{
      $t('passwordLinks.forgot')
    }}</NuxtLink>
  </div>
</template>
