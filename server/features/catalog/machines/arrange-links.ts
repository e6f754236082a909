import { and, desc, eq, isNull } from 'drizzle-orm'
import { moveNode, placementProblem, renumber, sizeProblem, type TreeNode } from '#shared/tree/tree'
import { updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { links } from '#server/platform/database/tables'
import { AppError, invalidInputs } from '#server/platform/errors'

// Everything here expects the machine to be locked.

/** Sorted by latest change first, so that a link restored from the trash gets its old position back in a tie. */
export function loadTree(machineId: string): Promise<TreeNode[]> {
  return db()
    .select({ id: links.id, parentLinkId: links.parentLinkId, position: links.position, kind: links.kind })
    .from(links)
    .where(and(eq(links.machineId, machineId), isNull(links.trashId)))
    .orderBy(desc(links.updatedAt))
}

export function assertCanStand(
  tree: TreeNode[],
  node: Pick<TreeNode, 'id' | 'kind'>,
  parentId: string | null,
): void {
  const problem = placementProblem(tree, node, parentId)
  if (problem) throw invalidInputs([{ path: 'parentLinkId', problem }])
}

export function assertWithinLimits(tree: TreeNode[]): void {
  const problem = sizeProblem(tree)
  if (problem) throw new AppError('invalid', problem)
}

/** Puts a stored link under a parent, at a position or last. */
export async function placeLink(
  tree: TreeNode[],
  link: TreeNode,
  parentId: string | null,
  position?: number,
): Promise<void> {
  assertCanStand(tree, link, parentId)
  const arranged = moveNode(tree, link, parentId, position)
  assertWithinLimits(arranged)
  await storeArrangement(tree, arranged)
}

/** Numbers siblings anew after links left for the trash or came back from it. */
export async function tidyTree(machineId: string): Promise<TreeNode[]> {
  const tree = await loadTree(machineId)
  await storeArrangement(tree, renumber(tree))
  return tree
}

async function storeArrangement(before: TreeNode[], after: TreeNode[]): Promise<void> {
  const old = new Map(before.map((node) => [node.id, node]))
  const moved = after.filter(({ id, parentLinkId, position }) => {
    const node = old.get(id)
    return node?.parentLinkId !== parentLinkId || node.position !== position
  })
  await updateMany(
    links,
    moved.map(({ id, parentLinkId, position }) => ({ id, parentLinkId, position })),
  )
}
