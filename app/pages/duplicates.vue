<script setup lang="ts">
import { LazyMergeDialog } from '#components'
import { CATALOG_KINDS } from '#shared/kinds'
import { entityPath } from '#shared/paths'
import type { DuplicateGroup } from '#shared/schemas/twins'

definePageMeta({ role: 'manager', needsServer: true })

const { t } = useI18n()
const { perform } = useActions()
const open = useDialog()
const q = useUrlParam('q')
const type = useUrlParam('type')
const distinct = useUrlParam('distinct')

const typeName = (one: string): string => (one === 'supplier' ? t('suppliers.title') : t(`kinds.${one}.many`))

async function mark({ records }: DuplicateGroup): Promise<void> {
  await perform(() =>
    api.post('duplicates/distinct', { ids: records.map(({ id }) => id), distinct: !distinct.value }),
  )
}
</script>

<template>
  <AppPage :title="$t('twins.title')">
    <p class="text-muted max-w-3xl text-sm">{{ $t('twins.help') }}</p>
    <div class="flex flex-wrap items-center gap-3">
      <SearchInput v-model="q" :label="$t('items.search')" />
      <ChoiceSelect
        v-model="type"
        :choices="[...CATALOG_KINDS, 'supplier']"
        :label-of="typeName"
        :blank="$t('items.allKinds')"
        :aria-label="$t('items.kind')"
        class="w-44!"
      />
      <USwitch
        :model-value="distinct !== ''"
        :label="$t('twins.showDistinct')"
        @update:model-value="distinct = $event ? 'true' : ''"
      />
    </div>
    <PagedList
      v-slot="{ items }"
      :source="listOf('duplicates', { q, type, distinct })"
      :per-page="20"
      icon="i-lucide-copy-check"
      :empty="distinct ? $t('common.nothingHere') : $t('twins.empty')"
    >
      <ul class="boxed-list max-w-4xl text-sm" :aria-label="$t('twins.title')">
        <li
          v-for="group in items"
          :key="group.records.map(({ id }) => id).join()"
          class="flex flex-wrap items-center gap-x-6 gap-y-2 p-3"
        >
          <div class="min-w-60 flex-1">
            <p class="text-muted text-xs">
              {{ typeName(group.type) }} · {{ $t(`twins.reasons.${group.reason}`) }}
            </p>
            <p v-for="record in group.records" :key="record.id" class="flex flex-wrap items-baseline gap-x-3">
              <NuxtLink :to="entityPath(record.type, record.id)" class="link pointer-coarse:py-3 py-1">{{
                record.name
              }}</NuxtLink>
              <span class="text-highlighted wrap-anywhere empty:hidden">{{ record.reference }}</span>
              <span v-if="record.uses > 0" class="text-muted text-xs">{{
                $t(`twins.moves.${group.type === 'supplier' ? 'items' : 'installations'}`, record.uses)
              }}</span>
            </p>
          </div>
          <div class="flex gap-2">
            <UButton
              :label="$t('twins.mergeOpen')"
              icon="i-lucide-merge"
              variant="outline"
              @click="open(LazyMergeDialog, { type: group.type, records: group.records })"
            />
            <UButton
              :label="distinct ? $t('twins.listAgain') : $t('twins.notTwins')"
              color="neutral"
              variant="ghost"
              loading-auto
              @click="mark(group)"
            />
          </div>
        </li>
      </ul>
    </PagedList>
  </AppPage>
</template>
