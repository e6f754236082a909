<script setup lang="ts">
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
    <TokenSection class="max-w-3xl" />
  </AppPage>
</template>
