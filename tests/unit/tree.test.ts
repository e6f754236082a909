import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { canHold, CATALOG_KINDS } from '#shared/kinds'
import { dropMove, stepMove } from '#shared/tree/moves'
import { groupChildren, inTreeOrder, moveNode } from '#shared/tree/tree'

const drop = fc.record({
  node: fc.nat(),
  target: fc.nat(),
  zone: fc.constantFrom('before', 'inside', 'after'),
})
const flatTree = fc
  .array(fc.constantFrom('composant', ...CATALOG_KINDS), { minLength: 2, maxLength: 15 })
  .map((kinds) => kinds.map((kind, position) => ({ id: `n${position}`, kind, position, parentLinkId: null })))

const apply = (nodes, node, move) => moveNode(nodes, node, move.parentLinkId, move.position)
const shape = (nodes) => inTreeOrder(nodes).map(({ node, depth }) => `${depth}${node.id}`)

function afterDrops(nodes, drops, check = () => {}) {
  return drops.reduce((tree, { zone, ...picks }) => {
    const [node, target] = [tree[picks.node % tree.length], tree[picks.target % tree.length]]
    const move = dropMove(tree, node, target, zone)
    if (!move) return tree
    const moved = apply(tree, node, move)
    check(moved, node, target, zone)
    return moved
  }, nodes)
}

it('stays one valid tree through any drops', async () => {
  await fc.assert(
    fc.property(flatTree, fc.array(drop, { maxLength: 40, size: 'max' }), (nodes, drops) => {
      const tree = afterDrops(nodes, drops)
      expect(
        inTreeOrder(tree)
          .map(({ node }) => node.id)
          .sort(),
      ).toEqual(nodes.map(({ id }) => id).sort())
      for (const [parentId, siblings] of groupChildren(tree)) {
        const parentKind = tree.find(({ id }) => id === parentId)?.kind ?? 'machine'
        expect(siblings.map(({ position, kind }) => [position, canHold(parentKind, kind)])).toEqual(
          siblings.map((_, index) => [index, true]),
        )
      }
    }),
  )
})

it('lands a node where it was dropped', async () => {
  await fc.assert(
    fc.property(flatTree, fc.array(drop, { maxLength: 20, size: 'max' }), (nodes, drops) => {
      afterDrops(nodes, drops, (tree, node, target, zone) => {
        const [moved, beside] = [node, target].map(({ id }) => tree.find((candidate) => candidate.id === id))
        if (zone === 'inside') expect(moved.parentLinkId).toBe(target.id)
        else
          expect([moved.parentLinkId, moved.position - beside.position]).toEqual([
            beside.parentLinkId,
            zone === 'before' ? -1 : 1,
          ])
      })
    }),
  )
})

it('undoes a key press with its opposite', async () => {
  const steps = fc.constantFrom(['up', 'down'], ['down', 'up'], ['in', 'out'])
  await fc.assert(
    fc.property(flatTree, fc.array(drop), fc.nat(), steps, (nodes, drops, pick, [step, opposite]) => {
      const tree = afterDrops(nodes, drops)
      const node = tree[pick % tree.length]
      const move = stepMove(tree, node, step)
      fc.pre(move !== undefined)
      const moved = apply(tree, node, move)
      const again = moved.find(({ id }) => id === node.id)
      expect(shape(apply(moved, again, stepMove(moved, again, opposite)))).toEqual(shape(tree))
    }),
  )
})
