import type { OutlineNode } from '#shared/schemas/machines'
import { stepMove, type Move, type Step } from '#shared/tree/moves'

interface LinkMoves {
  moveTo: (node: OutlineNode, move: Move) => void
  takeStep: (node: OutlineNode, step: Step) => void
}

// Moves are queued, so that each starts from the tree that the previous one left, however fast the keys are pressed.
let moves: Promise<unknown> = Promise.resolve()

export function useLinkMoves(nodes: () => OutlineNode[]): LinkMoves {
  const { perform } = useActions()

  function enqueue(id: string, plan: (node: OutlineNode) => Move | undefined): void {
    moves = moves.then(() => {
      const node = nodes().find((candidate) => candidate.id === id)
      const move = node && plan(node)
      return move && perform(() => api.patch(`links/${id}`, move))
    })
  }
  return {
    moveTo: ({ id }, move) => enqueue(id, () => move),
    takeStep: ({ id }, step) => enqueue(id, (node) => stepMove(nodes(), node, step)),
  }
}
