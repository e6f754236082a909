<script setup lang="ts">
import { MAIL_SECURITIES } from '#shared/notices'
import type { MailSettings } from '#shared/schemas/mail'

const USUAL_PORTS = { starttls: 587, tls: 465, none: 25 }

const { load } = useSession()
const settings = useApiQuery('mail')
const server = computed(() => settings.data?.server ?? undefined)
const draft = useDraft(() => ({
  ...textsOf(server.value, ['host', 'username', 'sender']),
  security: server.value?.security ?? 'starttls',
  port: server.value?.port ?? USUAL_PORTS.starttls,
  password: '',
}))

watch(
  () => draft.state.security,
  (chosen, before) => draft.state.port === USUAL_PORTS[before] && (draft.state.port = USUAL_PORTS[chosen]),
)

function save(): Promise<MailSettings> {
  return api.post('mail', { ...draft.state, version: server.value?.version })
}
</script>

<template>
  <FormDialog :title="$t('mail.server')" :draft :submit="save" @saved="load">
    <TextField
      v-model="draft.state.host"
      name="host"
      :label="$t('mail.host')"
      placeholder="smtp.example.com"
      required
      autofocus
    />
    <div class="grid grid-cols-[2fr_1fr] gap-3">
      <UFormField name="security" :label="$t('mail.security')">
        <ChoiceSelect
          v-model="draft.state.security"
          :choices="MAIL_SECURITIES"
          :label-of="(security) => $t(`mail.securities.${security}`)"
        />
      </UFormField>
      <UFormField name="port" :label="$t('mail.port')" required>
        <UInput v-model="draft.state.port" type="number" />
      </UFormField>
    </div>
    <TextField v-model="draft.state.sender" name="sender" :label="$t('mail.sender')" type="email" required />
    <TextField
      v-model="draft.state.username"
      name="username"
      :label="$t('mail.username')"
      :help="$t('mail.usernameHelp')"
      autocomplete="off"
    />
    <TextField
      v-if="draft.state.username"
      v-model="draft.state.password"
      name="password"
      :label="$t('account.password')"
      :help="server?.username ? $t('users.passwordHelp') : undefined"
      type="password"
      autocomplete="new-password"
    />
  </FormDialog>
</template>
