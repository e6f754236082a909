import type { Component } from 'vue'
import type { ComponentProps } from 'vue-component-type-helpers'
import { ConfirmDialog } from '#components'

/** Opens a dialog component, and gives what it emits with `close`. */
export function useDialog(): <T extends Component>(dialog: T, props?: ComponentProps<T>) => Promise<unknown> {
  const overlay = useOverlay()
  return (dialog, props) => overlay.create(dialog, { destroyOnClose: true }).open(props).result
}

export function useConfirm(): (question: ComponentProps<typeof ConfirmDialog>) => Promise<boolean> {
  const open = useDialog()
  return async (question) => (await open(ConfirmDialog, question)) === true
}
