<script setup lang="ts">
import type { NewToken } from '#shared/schemas/accounts'

const draft = useDraft(() => ({ name: '' }))
const created = ref<NewToken>()
</script>

<template>
  <section class="flex flex-col gap-3">
    <h2 class="section-title">{{ $t('tokens.title') }}</h2>
    <p class="text-muted text-sm">
      {{ $t('tokens.help') }}
      <NuxtLink to="/reference" class="link underline">{{ $t('reference.title') }}</NuxtLink>
    </p>
    <AppForm :draft :submit="() => api.post('tokens', draft.body)" :success="false" @saved="created = $event">
      <TextField v-model="draft.state.name" name="name" :label="$t('tokens.name')" />
      <template #actions="{ busy }">
        <UButton type="submit" :label="$t('tokens.create')" :loading="busy" class="self-start" />
      </template>
    </AppForm>
    <CopyField v-if="created" :label="$t('tokens.shownOnce')" :text="created.token" />
    <TokenList @revoked="created?.id === $event && (created = undefined)" />
  </section>
</template>
