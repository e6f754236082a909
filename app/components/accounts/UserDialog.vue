<script setup lang="ts">
import { LIMITS } from '#shared/limits'
import { ROLES } from '#shared/roles'
import type { User } from '#shared/schemas/accounts'

const { user } = defineProps<{ user?: User }>()
const { load } = useSession()
const latest = useLatest('users', user)
const draft = useDraft(
  () => ({
    ...textsOf(latest.value, ['name', 'email']),
    password: '',
    role: latest.value?.role ?? 'viewer',
    siteIds: latest.value?.siteIds ?? [],
    active: latest.value?.active ?? true,
  }),
  () => latest.value,
)
</script>

<template>
  <FormDialog
    :title="user?.name ?? $t('users.new')"
    :draft
    :submit="() => api.save('users', user, draft.body)"
    @saved="load"
  >
    <TextField v-model="draft.state.name" name="name" :label="$t('common.name')" required autofocus />
    <TextField
      v-model="draft.state.email"
      name="email"
      :label="$t('common.email')"
      type="email"
      autocomplete="off"
      required
    />
    <TextField
      v-model="draft.state.password"
      name="password"
      :label="user ? $t('account.newPassword') : $t('account.password')"
      :help="user ? $t('users.passwordHelp') : $t('account.passwordHelp', LIMITS.passwordLength)"
      type="password"
      autocomplete="new-password"
      :required="!user"
    />
    <UFormField name="role" :label="$t('users.role')">
      <URadioGroup
        v-model="draft.state.role"
        :items="
          ROLES.map((value) => ({
            value,
            label: $t(`roles.${value}.name`),
            description: $t(`roles.${value}.text`),
          }))
        "
      />
    </UFormField>
    <UFormField name="siteIds" :label="$t('sites.title')" :help="$t('users.sitesHelp')">
      <RecordSelect v-model="draft.state.siteIds" path="sites" :placeholder="$t('sites.all')" clearable />
    </UFormField>
    <UFormField v-if="user" name="active">
      <USwitch
        v-model="draft.state.active"
        :label="$t('users.active')"
        :description="$t('users.activeHelp')"
      />
    </UFormField>
  </FormDialog>
</template>
