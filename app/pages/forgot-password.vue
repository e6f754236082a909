<script setup lang="ts">
definePageMeta({ layout: 'entrance', role: 'signedOut' })

const { t } = useI18n()
const { session } = useSession()
const email = ref('')
const wasAsked = ref(false)

useHead({ title: () => t('passwordLinks.forgot') })
</script>

<template>
  <div class="contents">
    <h1 class="text-highlighted text-lg font-semibold">{{ $t('passwordLinks.forgot') }}</h1>
    <p v-if="!session?.sendsMail" class="text-sm">{{ $t('passwordLinks.askAdmin') }}</p>
    <p v-else-if="wasAsked" role="status" class="text-sm">{{ $t('passwordLinks.asked') }}</p>
    <AppForm
      v-else
      :submit="() => api.post('auth/password-link/request', { email })"
      :success="false"
      @saved="wasAsked = true"
    >
      <TextField
        v-model="email"
        name="email"
        :label="$t('common.email')"
        type="email"
        autocomplete="username"
        autofocus
      />
      <template #actions="{ busy }">
        <UButton type="submit" :label="$t('passwordLinks.ask')" :loading="busy" block />
      </template>
    </AppForm>
    <UButton :label="$t('common.back')" to="/sign-in" color="neutral" variant="outline" block />
  </div>
</template>
