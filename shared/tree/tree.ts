import { canHold, type ItemKind } from '../kinds'
import { LIMITS } from '../limits'
import type { Problem } from '../messages/problem'

export interface TreeNode {
  id: string
  parentLinkId: string | null
  position: number
  kind: ItemKind
}

export interface Placed<T> {
  node: T
  /** 1 for the nodes that the walk starts with. */
  depth: number
}

/** Each parent's children, in order. The machine itself is the parent `null`. */
export function groupChildren<T extends TreeNode>(nodes: T[]): Map<string | null, T[]> {
  const children = new Map<string | null, T[]>()
  for (const node of nodes.toSorted((a, b) => a.position - b.position)) {
    const siblings = children.get(node.parentLinkId)
    if (siblings) siblings.push(node)
    else children.set(node.parentLinkId, [node])
  }
  return children
}

/** Everything under a parent, each node followed by its own content. */
export function inTreeOrder<T extends TreeNode>(nodes: T[], parentId: string | null = null): Placed<T>[] {
  const children = groupChildren(nodes)
  const ordered: Placed<T>[] = []

  function visit(id: string | null, depth: number): void {
    for (const node of children.get(id) ?? []) {
      ordered.push({ node, depth })
      visit(node.id, depth + 1)
    }
  }
  visit(parentId, 1)
  return ordered
}

/** A node followed by all that it holds. */
export function subtreeOf<T extends TreeNode>(nodes: T[], root: T): T[] {
  return [root, ...inTreeOrder(nodes, root.id).map(({ node }) => node)]
}

/** The nodes from the top of the tree down to `id`, included. */
export function pathTo<T extends TreeNode>(nodes: T[], id: string | null): T[] {
  const byId = new Map<string | null, T>(nodes.map((node) => [node.id, node]))
  const path: T[] = []
  for (let node = byId.get(id); node; node = byId.get(node.parentLinkId)) path.unshift(node)
  return path
}

/** Why `node`, with what it holds, cannot stand under that parent; `undefined` when it can. */
export function placementProblem(
  nodes: TreeNode[],
  node: Pick<TreeNode, 'id' | 'kind'>,
  parentId: string | null,
): Problem | undefined {
  const path = pathTo(nodes, parentId)
  const parent = path.at(-1)
  if (parentId !== null && !parent) return { key: 'parentInOtherMachine' }
  if (path.some(({ id }) => id === node.id)) return { key: 'linkCycle' }
  if (!canHold(parent?.kind ?? 'machine', node.kind)) return { key: 'cannotHold' }
  return depthProblem(path.length + 1 + heightOf(nodes, node.id))
}

/** Why a whole tree is beyond the limits; `undefined` when it is within them. */
export function sizeProblem(nodes: TreeNode[]): Problem | undefined {
  const limit = LIMITS.linksPerMachine
  return nodes.length > limit
    ? { key: 'treeTooLarge', params: { limit } }
    : depthProblem(heightOf(nodes, null))
}

function heightOf(nodes: TreeNode[], id: string | null): number {
  return inTreeOrder(nodes, id).reduce((height, { depth }) => Math.max(height, depth), 0)
}

function depthProblem(depth: number): Problem | undefined {
  return depth > LIMITS.treeDepth ? { key: 'treeTooDeep', params: { limit: LIMITS.treeDepth } } : undefined
}

/** The tree after a move, with siblings numbered from 0. With no position, the node goes last. */
export function moveNode<T extends TreeNode>(
  nodes: T[],
  node: T,
  parentLinkId: string | null,
  position: number = Infinity,
): T[] {
  const children = groupChildren(nodes.filter(({ id }) => id !== node.id))
  const siblings = children.get(parentLinkId) ?? []
  children.set(parentLinkId, siblings.toSpliced(position, 0, { ...node, parentLinkId }))
  return numberSiblings(children)
}

/** Closes the gaps and ties that removing or restoring nodes leaves in the positions. */
export function renumber<T extends TreeNode>(nodes: T[]): T[] {
  return numberSiblings(groupChildren(nodes))
}

function numberSiblings<T extends TreeNode>(children: Map<string | null, T[]>): T[] {
  return [...children.values()].flatMap((siblings) =>
    siblings.map((node, position) => ({ ...node, position })),
  )
}
