<script setup lang="ts">
import { LazyPasswordDialog } from '#components'

const open = useDialog()
const { user } = useSession()
</script>

<template>
  <AppPage :title="$t('account.title')">
    <FactList
      v-if="user"
      :facts="[
        { label: $t('common.name'), value: user.name },
        { label: $t('common.email'), value: user.email },
        { label: $t('users.role'), value: $t(`roles.${user.role}.name`) },
      ]"
      class="max-w-3xl"
    />
    <UButton
      :label="$t('account.changePassword')"
      icon="i-lucide-key-round"
      color="neutral"
      variant="outline"
      class="self-start"
      @click="open(LazyPasswordDialog)"
    />
    <MailChoiceSection class="max-w-3xl" />
    <FeedSection class="max-w-3xl" />
    <TokenSection class="max-w-3xl" />
  </AppPage>
</template>
