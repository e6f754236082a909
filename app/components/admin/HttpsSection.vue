<script setup lang="ts">
import type { ServedHttps } from '#shared/schemas/https'
import type { Fact } from '~/components/shell/FactList.vue'

const { t } = useI18n()
const format = useFormat()
const resource = useApiQuery('public/https')
const { warnings } = useHealth()
const isBehindProxy = location.protocol === 'https:'

function factsOf({ authority, expiresAt, origin }: ServedHttps): Fact[] {
  const warning = warnings.value.includes('certificateExpiring')
  return [
    { label: t('common.status'), value: authority ? t('https.fromAuthority') : t('https.fromFiles') },
    {
      label: t('https.validUntil'),
      value: format.day(authority && warning ? authority.expiresAt : expiresAt),
      note: warning ? t('https.replaceSoon') : authority ? t('https.renewsItself') : undefined,
      warning,
    },
    { label: t('https.address'), value: origin.replace('https://', '') },
  ]
}
</script>

<template>
  <section class="boxed flex max-w-3xl flex-col gap-3 p-4" aria-label="HTTPS">
    <div class="flex items-center justify-between gap-2">
      <h2 class="text-highlighted font-semibold">HTTPS</h2>
      <UButton
        v-if="resource.data?.served?.authority"
        :label="$t('https.setUpDevices')"
        to="/trust"
        icon="i-lucide-qr-code"
        color="neutral"
        variant="outline"
      />
    </div>
    <ResourceState v-slot="{ data: { served } }" :resource>
      <template v-if="served">
        <FactList :facts="factsOf(served)" />
        <AuthorityFacts v-if="served.authority" :authority="served.authority" />
        <UAlert
          v-if="served.authority?.missingNames.length"
          color="warning"
          variant="subtle"
          icon="i-lucide-triangle-alert"
          :title="$t('https.missingNames', { names: served.authority.missingNames.join(', ') })"
          :description="$t('https.missingNamesHelp')"
        />
      </template>
      <p v-else class="text-muted text-sm">{{ isBehindProxy ? $t('https.byProxy') : $t('https.off') }}</p>
    </ResourceState>
    <HttpsHint />
  </section>
</template>
