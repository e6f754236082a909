import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { compareTrees } from '#shared/tree/compare'

const { node: trees } = fc.letrec((tie) => ({
  node: fc
    .tuple(
      fc.constantFrom('a', 'b', 'c'),
      fc.constantFrom('1', '2'),
      fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('node'), { maxLength: 4 })),
    )
    .map(([itemId, quantity, children]) => ({
      ...{ itemId, name: itemId, quantity, children, settings: [] },
      ...{ linkId: null, reference: null, unit: null, place: null, slotId: null, categoryId: null },
    })),
}))
const countOf = (kind, here, there) => compareTrees(here, there).filter((one) => one.kind === kind).length

it('finds no difference between a tree and its copy', async () => {
  await fc.assert(
    fc.property(trees, (tree) => void expect(compareTrees(tree, structuredClone(tree))).toEqual([])),
  )
})

it('finds missing in one tree what is extra in the other', async () => {
  await fc.assert(
    fc.property(
      trees,
      trees,
      (a, b) => void expect(countOf('onlyHere', a, b)).toBe(countOf('onlyThere', b, a)),
    ),
  )
})

it('finds a part that is added at the end, and nothing else', async () => {
  await fc.assert(
    fc.property(trees, trees, (tree, added) => {
      expect(compareTrees({ ...tree, children: [...tree.children, added] }, tree)).toMatchObject([
        { kind: 'onlyHere', path: [added.name] },
      ])
    }),
  )
})
