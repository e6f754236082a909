<script setup lang="ts">
import { LazyPasswordLinkDialog } from '#components'
import { ROLES } from '#shared/roles'
import type { User } from '#shared/schemas/accounts'

const { user } = defineProps<{ user?: User }>()
const { load } = useSession()
const open = useDialog()
const latest = useLatest('users', user)
const draft = useDraft(
  () => ({
    ...textsOf(latest.value, ['name', 'email']),
    password: '',
    role: latest.value?.role ?? 'viewer',
    siteIds: latest.value?.siteIds ?? [],
    active: latest.value?.active ?? true,
    unlinkOpenId: false,
  }),
  () => latest.value,
)
const tokens = useApiQuery(user && 'tokens', () => ({ userId: user?.id }))
const tokenCount = computed(() => tokens.data?.totalItems ?? 0)
const endsTokens = ref(true)

async function save(): Promise<void> {
  const password = draft.state.password || undefined
  const revokeTokens = password !== undefined && tokenCount.value > 0 && endsTokens.value
  const saved = await api.save('users', user, { ...draft.body, password, revokeTokens })
  if (!user && !password) void open(LazyPasswordLinkDialog, { user: saved, isNew: true })
}
</script>

<template>
  <FormDialog :title="user?.name ?? $t('users.new')" :draft :submit="save" @saved="load">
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
      :help="user ? $t('users.passwordHelp') : $t('users.inviteHelp')"
      type="password"
      autocomplete="new-password"
    />
    <UCheckbox
      v-if="draft.state.password && tokenCount > 0"
      v-model="endsTokens"
      :label="$t('users.revokeTokens', tokenCount)"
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
    <UCheckbox
      v-if="latest?.usesOpenId"
      v-model="draft.state.unlinkOpenId"
      :label="$t('users.unlinkOpenId')"
      :description="$t('users.unlinkOpenIdHelp')"
    />
    <template v-if="user && tokenCount > 0">
      <h3 class="section-title -mb-2">{{ $t('tokens.title') }}</h3>
      <TokenList :user-id="user.id" />
    </template>
  </FormDialog>
</template>
