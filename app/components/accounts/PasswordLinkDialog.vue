<script setup lang="ts">
import type { User } from '#shared/schemas/accounts'
import type { PasswordLink } from '#shared/schemas/password-links'

const { user, isNew } = defineProps<{ user: User; isNew?: boolean }>()
const format = useFormat()
const { session } = useSession()
const mail = ref(true)
const link = ref<PasswordLink>()

function create(): Promise<PasswordLink> {
  return api.post(`users/${user.id}/password-link`, { mail: mail.value })
}

// A new user has no earlier link that this one would end. With no mail to choose, there is nothing to ask.
if (isNew && !session.value?.sendsMail) create().then((made) => (link.value = made), useActions().showError)
</script>

<template>
  <UModal
    :title="$t('passwordLinks.title', { name: user.name })"
    :description="$t('passwordLinks.help')"
    :ui="{ wrapper: 'pe-8 wrap-anywhere' }"
  >
    <template #body>
      <div v-if="link" class="flex flex-col gap-4">
        <QrCode :url="link.url" :alt="$t('passwordLinks.qrCode')" class="size-56 self-center rounded-md" />
        <CopyField :label="$t('passwordLinks.shownOnce')" :text="link.url" />
        <p role="status" class="text-muted text-sm wrap-anywhere">
          {{ $t('passwordLinks.until', { date: format.instant(link.expiresAt) }) }}
          <template v-if="link.mailed">{{ $t('passwordLinks.mailed', { email: user.email }) }}</template>
        </p>
      </div>
      <AppForm v-else :submit="create" :success="false" @saved="link = $event">
        <UCheckbox
          v-if="session?.sendsMail"
          v-model="mail"
          :label="$t('passwordLinks.alsoMail', { email: user.email })"
          class="wrap-anywhere"
        />
        <template #actions="{ busy }">
          <UButton
            type="submit"
            :label="$t('passwordLinks.create')"
            icon="i-lucide-qr-code"
            :loading="busy"
            block
          />
        </template>
      </AppForm>
    </template>
  </UModal>
</template>
