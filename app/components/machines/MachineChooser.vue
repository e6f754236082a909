<script setup lang="ts">
import type { CommandPaletteGroup, CommandPaletteItem } from '@nuxt/ui'
import { refDebounced } from '@vueuse/core'
import { pathText } from '#shared/locations'
import type { Named } from '#shared/schemas/common'
import { isOnline } from '~/offline/connection'

const emit = defineEmits<{ close: [] }>()
const { reportFault } = useTaskActions()
const typed = ref('')
const q = refDebounced(typed, 150)
const list = useApiQuery('machines', () => ({ q: q.value.slice(0, 200) }))

function choose({ id }: Named): void {
  emit('close')
  reportFault({ machineId: id })
}

const groups = computed((): CommandPaletteGroup<CommandPaletteItem>[] => [
  {
    id: 'machines',
    ignoreFilter: true,
    items: (list.data?.items ?? []).map((machine) => ({
      id: machine.id,
      label: machine.name,
      suffix: machine.reference ?? undefined,
      description: pathText([machine.siteName ?? '', ...(machine.locationPath ?? [])]),
      onSelect: () => choose(machine),
    })),
  },
])
</script>

<!-- The first step of a fault report, on a page that shows no machine. -->
<template>
  <UModal
    :title="$t('faults.whichMachine')"
    :description="isOnline ? undefined : $t('offline.onlyHeld')"
    :ui="{ body: 'flex flex-col p-0 sm:p-0' }"
  >
    <template #body>
      <div class="border-default border-b p-3">
        <UButton
          :label="$t('faults.scanMachine')"
          icon="i-lucide-scan-line"
          size="xl"
          block
          to="/scan?report=true"
          @click="emit('close')"
        />
      </div>
      <!-- With no autofocus, the keyboard does not hide a list that is often short enough to tap in. -->
      <UCommandPalette
        v-model:search-term="typed"
        :groups
        :loading="list.loading"
        :autofocus="false"
        :placeholder="$t('faults.findMachine')"
        class="h-[min(28rem,60svh)]"
      >
        <template #empty>{{
          list.error?.message ?? (list.loading ? $t('common.loading') : $t('common.noMatch'))
        }}</template>
      </UCommandPalette>
    </template>
  </UModal>
</template>
