<script setup lang="ts">
import type { HttpsAuthority } from '#shared/schemas/https'

defineProps<{ authority: HttpsAuthority }>()
</script>

<template>
  <dl class="flex flex-col text-sm">
    <dt class="text-muted text-xs">{{ $t('https.names', { name: authority.name }) }}</dt>
    <dd class="text-highlighted font-medium wrap-anywhere">{{ authority.names.join(', ') }}</dd>
    <dt class="text-muted mt-3 text-xs">{{ $t('https.fingerprint') }}</dt>
    <!-- In pairs between spaces, as phones show it. -->
    <dd class="text-highlighted max-w-[48ch] font-mono text-xs leading-5">
      {{ authority.fingerprint.replaceAll(':', ' ') }}
    </dd>
  </dl>
</template>
