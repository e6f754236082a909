<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query'
import { LIMITS } from '#shared/limits'

definePageMeta({ layout: 'entrance', role: 'anyone' })

const { t } = useI18n()
const { baseURL } = useRuntimeConfig().app
const route = useRoute()
const token = computed(() => route.hash.slice(1))
const password = ref('')
const { data: holder, error } = useQuery({
  queryKey: ['password-link', token],
  queryFn: () => api.post('auth/password-link/check', { token: token.value }),
})

useHead({ title: () => t('passwordLinks.choose') })

async function choose(): Promise<void> {
  await api.post('auth/password-link/use', { token: token.value, password: password.value })
  // A full load, since someone else may have been signed in on this device.
  location.replace(baseURL)
  await new Promise(() => undefined)
}
</script>

<template>
  <div class="contents">
    <h1 class="text-highlighted text-lg font-semibold wrap-anywhere">
      {{
        holder?.isInvitation ? $t('passwordLinks.welcome', { name: holder.name }) : $t('passwordLinks.choose')
      }}
    </h1>
    <AppForm v-if="holder" :submit="choose" :success="false">
      <TextField
        :model-value="holder.email"
        name="email"
        :label="$t('common.email')"
        autocomplete="username"
        readonly
      />
      <TextField
        v-model="password"
        name="password"
        :label="$t('account.newPassword')"
        :help="$t('account.passwordHelp', LIMITS.passwordLength)"
        type="password"
        autocomplete="new-password"
        autofocus
      />
      <template #actions="{ busy }">
        <UButton type="submit" :label="$t('passwordLinks.saveAndSignIn')" :loading="busy" block />
      </template>
    </AppForm>
    <template v-else-if="error">
      <UAlert role="alert" color="error" variant="subtle" :title="error.message" />
      <UButton :label="$t('account.signIn')" to="/sign-in" color="neutral" variant="outline" block />
    </template>
    <div
      v-else
      role="status"
      :aria-label="$t('common.loading')"
      class="bg-elevated h-32 animate-pulse rounded-md"
    />
  </div>
</template>
