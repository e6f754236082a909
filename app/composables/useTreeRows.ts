import type { OutlineNode } from '#shared/schemas/machines'
import { foldText } from '#shared/text/fold-text'
import { inTreeOrder, pathTo } from '#shared/tree/tree'

export interface TreeRow {
  node: OutlineNode
  depth: number
  /** Undefined for a link that holds nothing. */
  expanded: boolean | undefined
  /** False for a link that shows only because a match is under it. */
  matches: boolean
}

interface TreeRows {
  rows: ComputedRef<TreeRow[]>
  toggle: (id: string) => void
  reveal: (id: string) => void
  /** Folds every link, or unfolds them all if one is folded. */
  toggleAll: () => void
  hasFolded: ComputedRef<boolean>
}

const comparable = (text: string): string => foldText(text).replace(/[-./]/g, '')

/** The visible lines of a tree: those not under a folded link or, in a search, the matches and their ancestors. */
export function useTreeRows(nodes: () => OutlineNode[], search: () => string): TreeRows {
  const folded = reactive(new Set<string>())
  const placed = computed(() => inTreeOrder(nodes()))
  const texts = computed(() =>
    placed.value.map(({ node }) => comparable([node.name, node.reference, node.label].join(' '))),
  )

  function unfolded(): TreeRow[] {
    let hiddenBelow = Infinity
    return placed.value.flatMap(({ node, depth }, index) => {
      if (depth > hiddenBelow) return []
      hiddenBelow = folded.has(node.id) ? depth : Infinity
      const holdsSome = placed.value[index + 1]?.node.parentLinkId === node.id
      return { node, depth, expanded: holdsSome ? !folded.has(node.id) : undefined, matches: true }
    })
  }

  function found(words: string[]): TreeRow[] {
    const above = new Set<string | null>()
    const rows: TreeRow[] = []
    // Walks backwards, so that each link is visited after its descendants.
    for (const [index, { node, depth }] of [...placed.value.entries()].reverse()) {
      const matches = words.every((word) => texts.value[index]?.includes(word))
      if (!matches && !above.has(node.id)) continue
      above.add(node.parentLinkId)
      rows.push({ node, depth, expanded: undefined, matches })
    }
    return rows.reverse()
  }

  function toggleAll(): void {
    if (folded.size > 0) return folded.clear()
    for (const { parentLinkId } of nodes()) if (parentLinkId) folded.add(parentLinkId)
  }

  return {
    toggleAll,
    hasFolded: computed(() => folded.size > 0),
    rows: computed(() => (search().trim() ? found(comparable(search()).split(/\s+/)) : unfolded())),
    toggle: (id) => void (folded.delete(id) || folded.add(id)),
    reveal: (id) =>
      pathTo(nodes(), id)
        .slice(0, -1)
        .forEach((node) => folded.delete(node.id)),
  }
}
