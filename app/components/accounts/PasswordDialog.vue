<script setup lang="ts">
import { LIMITS } from '#shared/limits'

const draft = useDraft(() => ({ currentPassword: '', newPassword: '' }))
</script>

<template>
  <FormDialog
    :title="$t('account.changePassword')"
    :description="$t('account.changePasswordHelp')"
    :draft
    :submit="() => api.post('auth/change-password', draft.body)"
  >
    <TextField
      v-model="draft.state.currentPassword"
      name="currentPassword"
      :label="$t('account.currentPassword')"
      type="password"
      autocomplete="current-password"
      required
      autofocus
    />
    <TextField
      v-model="draft.state.newPassword"
      name="newPassword"
      :label="$t('account.newPassword')"
      :help="$t('account.passwordHelp', LIMITS.passwordLength)"
      type="password"
      autocomplete="new-password"
      required
    />
  </FormDialog>
</template>
