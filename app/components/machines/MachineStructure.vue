<script setup lang="ts">
import { LazyInstallDialog } from '#components'
import type { OutlineNode } from '#shared/schemas/machines'

const { machineId, outline } = defineProps<{
  machineId: string
  siteId: string | null
  outline: ApiQuery<OutlineNode[]>
}>()
const { can } = useSession()
const open = useDialog()
const isWide = useIsWide()

const nodes = computed(() => outline.data ?? [])
const tree = useTemplateRef('tree')
const search = ref('')
const selectedId = useUrlParam('link', '', 'push')
const selected = computed(() => nodes.value.find(({ id }) => id === selectedId.value))
const { moveTo, takeStep } = useLinkMoves(() => nodes.value)
</script>

<template>
  <ResourceState :resource="outline">
    <div class="grid items-start gap-5 *:min-w-0 lg:grid-cols-2">
      <div class="flex flex-col gap-3" :class="{ 'lg:col-span-2': nodes.length === 0 }">
        <div v-if="nodes.length > 0" class="flex justify-between gap-2">
          <SearchInput v-model="search" :label="$t('tree.search')" />
          <IconButton
            v-if="!search && nodes.some(({ parentLinkId }) => parentLinkId)"
            :icon="tree?.hasFolded ? 'i-lucide-chevrons-up-down' : 'i-lucide-chevrons-down-up'"
            :label="tree?.hasFolded ? $t('tree.unfoldAll') : $t('tree.foldAll')"
            class="me-auto"
            @click="tree?.toggleAll()"
          />
          <PageButton
            v-if="can('manager')"
            :label="$t('links.install')"
            icon="i-lucide-plus"
            class="shrink-0"
            @click="open(LazyInstallDialog, { machineId })"
          />
        </div>
        <EmptyState v-if="nodes.length === 0" icon="i-lucide-list-tree" :title="$t('tree.empty')">
          <UButton
            v-if="can('manager')"
            :label="$t('links.install')"
            icon="i-lucide-plus"
            @click="open(LazyInstallDialog, { machineId })"
          />
        </EmptyState>
        <template v-else>
          <MachineTree
            ref="tree"
            v-model="selectedId"
            :nodes
            :search
            :editable="can('manager')"
            @move="moveTo"
            @step="takeStep"
          />
          <p v-if="can('manager')" class="text-muted text-xs pointer-coarse:hidden">
            {{ $t('tree.moveHint') }}
          </p>
        </template>
      </div>

      <template v-if="isWide">
        <section v-if="selected" :aria-label="selected.name" class="boxed flex flex-col gap-4 p-4">
          <h2 class="text-highlighted -mb-2 font-semibold wrap-anywhere">{{ selected.name }}</h2>
          <LinkPanel :key="selected.id" :site-id :node="selected" :nodes @step="takeStep(selected, $event)" />
        </section>
        <EmptyState
          v-else-if="nodes.length > 0"
          icon="i-lucide-mouse-pointer-click"
          :title="$t('tree.selectHint')"
        />
      </template>
    </div>
  </ResourceState>
</template>
