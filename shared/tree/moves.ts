import { placementProblem, type TreeNode } from './tree'

/** Where a node goes: the body of the request that moves it. */
export interface Move {
  parentLinkId: string | null
  position: number
}

export const STEPS = ['up', 'down', 'in', 'out'] as const
export type Step = (typeof STEPS)[number]
export type DropZone = 'before' | 'inside' | 'after'

function childrenOf(nodes: TreeNode[], parentId: string | null): TreeNode[] {
  return nodes.filter(({ parentLinkId }) => parentLinkId === parentId).sort((a, b) => a.position - b.position)
}

/** The move that drops a node before, inside or after another; `undefined` when it cannot stand there. */
export function dropMove(
  nodes: TreeNode[],
  node: TreeNode,
  target: TreeNode,
  zone: DropZone,
): Move | undefined {
  const parentLinkId = zone === 'inside' ? target.id : target.parentLinkId
  if (target.id === node.id || placementProblem(nodes, node, parentLinkId)) return undefined

  // A position counts the siblings without the node that moves.
  const siblings = childrenOf(nodes, parentLinkId).filter(({ id }) => id !== node.id)
  const index = siblings.findIndex(({ id }) => id === target.id)
  return { parentLinkId, position: { before: index, after: index + 1, inside: siblings.length }[zone] }
}

/** The move of one key press: past a sibling, into the sibling above, or out of the parent. */
export function stepMove(nodes: TreeNode[], node: TreeNode, step: Step): Move | undefined {
  const siblings = childrenOf(nodes, node.parentLinkId)
  const index = siblings.findIndex(({ id }) => id === node.id)
  const drops: Record<Step, [TreeNode | undefined, DropZone]> = {
    up: [siblings[index - 1], 'before'],
    down: [siblings[index + 1], 'after'],
    in: [siblings[index - 1], 'inside'],
    out: [nodes.find(({ id }) => id === node.parentLinkId), 'after'],
  }
  const [target, zone] = drops[step]
  return target && dropMove(nodes, node, target, zone)
}
