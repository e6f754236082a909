<script setup lang="ts">
import { LazyCopyLinkDialog, LazyInstallDialog, LazyMoveLinkDialog, LazyReplaceDialog } from '#components'
import { kindsHeldBy } from '#shared/kinds'
import type { Link, OutlineNode } from '#shared/schemas/machines'
import { stepMove, STEPS, type Step } from '#shared/tree/moves'
import type { MenuEntry } from '../shell/ActionMenu.vue'

const STEP_ICONS: Record<Step, string> = {
  up: 'i-lucide-arrow-up',
  down: 'i-lucide-arrow-down',
  in: 'i-lucide-indent-increase',
  out: 'i-lucide-indent-decrease',
}

const { link, node, nodes } = defineProps<{ link: Link; node: OutlineNode; nodes: OutlineNode[] }>()
const emit = defineEmits<{ step: [step: Step] }>()
const { t } = useI18n()
const open = useDialog()
const { can } = useSession()
const { reportFault } = useTaskActions()
const router = useRouter()
const { perform, remove } = useActions()

async function duplicate(): Promise<void> {
  await perform(() => api.post(`links/${link.id}/duplicate`), t('links.duplicated'))
}

const entries = computed((): MenuEntry[] => [
  ...STEPS.map(
    (step) =>
      !!stepMove(nodes, node, step) && {
        label: t(`tree.steps.${step}`),
        icon: STEP_ICONS[step],
        onSelect: () => emit('step', step),
      },
  ),
  {
    label: t('links.moveTo'),
    icon: 'i-lucide-move',
    onSelect: () => open(LazyMoveLinkDialog, { node, machineId: link.machineId }),
  },
  { label: t('common.duplicate'), icon: 'i-lucide-copy', onSelect: duplicate },
  {
    label: t('links.copyTo'),
    icon: 'i-lucide-copy-plus',
    onSelect: () => open(LazyCopyLinkDialog, { node, machineId: link.machineId }),
  },
  {
    label: t('links.remove'),
    icon: 'i-lucide-trash-2',
    color: 'error',
    onSelect: () => remove('links', node, () => router.replace({ query: {} })),
  },
])
</script>

<template>
  <div class="flex items-start gap-2">
    <div class="flex grow flex-wrap gap-2">
      <UButton
        :label="$t('tasks.report')"
        icon="i-lucide-triangle-alert"
        color="neutral"
        variant="outline"
        @click="reportFault({ machineId: link.machineId, linkId: link.id })"
      />
      <template v-if="can('manager')">
        <UButton
          v-if="link.itemId"
          :label="$t('links.replace')"
          icon="i-lucide-replace"
          color="neutral"
          variant="outline"
          @click="open(LazyReplaceDialog, { link, name: node.name })"
        />
        <UButton
          v-else
          :label="$t('links.fill')"
          icon="i-lucide-package-plus"
          @click="open(LazyReplaceDialog, { link, name: node.name })"
        />
        <UButton
          v-if="kindsHeldBy(link.kind).length > 0"
          :label="$t('links.installInside')"
          icon="i-lucide-plus"
          color="neutral"
          variant="outline"
          @click="open(LazyInstallDialog, { machineId: link.machineId, parent: node })"
        />
      </template>
    </div>
    <ActionMenu
      :subject="node.name"
      :entries="[
        { label: $t('labels.one'), icon: 'i-lucide-qr-code', to: `/labels?recordId=${link.id}` },
        ...(can('manager') ? entries : []),
      ]"
    />
  </div>
</template>
