<script setup lang="ts">
definePageMeta({ layout: 'entrance', role: 'anyone' })

const { t } = useI18n()
const resource = useApiQuery('public/https')
const isTrusted = ref(false)
const wantsSteps = ref(false)

useHead({ title: () => t('https.trust.title') })
</script>

<!-- Walks a device through trusting Millwright's own authority. -->
<template>
  <div class="contents">
    <h1 class="text-highlighted text-lg font-semibold">{{ $t('https.trust.title') }}</h1>
    <ResourceState v-slot="{ data: { served } }" :resource>
      <div v-if="served?.authority" data-wide class="grid gap-8 md:grid-cols-[1fr_15rem]">
        <div class="flex min-w-0 flex-col gap-4">
          <p class="text-sm">{{ $t('https.trust.why') }}</p>
          <TrustCheck v-model:trusted="isTrusted" :served />
          <TrustSteps v-if="!isTrusted || wantsSteps" :authority-name="served.authority.name" />
          <!-- A browser whose warning was dismissed passes the check, though it has installed nothing. -->
          <UButton
            v-else
            :label="$t('https.trust.showSteps')"
            variant="link"
            class="min-h-11 px-0 text-start"
            @click="wantsSteps = true"
          />
          <USeparator />
          <AuthorityFacts :authority="served.authority" />
          <p v-if="!isTrusted" class="text-muted text-xs">{{ $t('https.trust.compare') }}</p>
        </div>
        <figure class="flex flex-col gap-2 text-center text-sm max-md:hidden">
          <QrCode :url="served.trustPageUrl" :alt="$t('https.trust.qrCode')" class="boxed w-full" />
          <figcaption>
            {{ $t('https.trust.scan') }}
            <span class="text-highlighted block font-medium wrap-anywhere">{{ served.trustPageUrl }}</span>
          </figcaption>
        </figure>
      </div>
      <TrustCheck v-else-if="served" v-model:trusted="isTrusted" :served />
      <p v-else class="text-sm">{{ $t('https.trust.off') }}</p>
    </ResourceState>
    <UButton
      v-if="!isTrusted"
      :label="$t('common.back')"
      to="/"
      color="neutral"
      variant="outline"
      class="min-h-11 justify-center md:self-start md:px-6"
    />
  </div>
</template>
