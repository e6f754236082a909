import type { OutlineNode } from '#shared/schemas/machines'
import { dropMove, type DropZone, type Move } from '#shared/tree/moves'

interface TreeDrag {
  /** Where the dragged link would land. */
  target: Ref<{ id: string; zone: DropZone; move: Move | undefined } | undefined>
  listenersOf: (node: OutlineNode) => Record<string, (event: DragEvent) => void>
}

/**
 * Drag and drop for the tree. Sortable libraries need every row in the page, and this virtual list has only the
 * visible ones.
 */
export function useTreeDrag(
  nodes: () => OutlineNode[],
  onMove: (node: OutlineNode, move: Move) => void,
): TreeDrag {
  const target: TreeDrag['target'] = shallowRef()
  let dragged: OutlineNode | undefined

  function hover(node: OutlineNode, event: DragEvent): void {
    if (!dragged || !(event.currentTarget instanceof HTMLElement)) return
    const { top, height } = event.currentTarget.getBoundingClientRect()
    const share = (event.clientY - top) / height
    const zone = share < 0.25 ? 'before' : share > 0.75 ? 'after' : 'inside'
    if (target.value?.id !== node.id || target.value.zone !== zone) {
      target.value = { id: node.id, zone, move: dropMove(nodes(), dragged, node, zone) }
    }
    if (target.value.move) event.preventDefault()
  }

  function end(): void {
    dragged = target.value = undefined
  }

  return {
    target,
    listenersOf: (node) => ({
      dragstart(event) {
        dragged = node
        event.dataTransfer?.setData('text/plain', node.name)
      },
      dragenter: (event) => hover(node, event),
      dragover: (event) => hover(node, event),
      drop(event) {
        event.preventDefault()
        if (dragged && target.value?.move) onMove(dragged, target.value.move)
        end()
      },
      dragend: end,
    }),
  }
}
