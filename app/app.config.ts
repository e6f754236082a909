/** Its larger target on a touch screen stays level with the title. */
const CLOSE_BUTTON = 'pointer-coarse:end-2.5 pointer-coarse:top-2.5'

export default defineAppConfig({
  ui: {
    colors: { primary: 'teal', neutral: 'slate', warning: 'amber' },
    button: { variants: { square: { true: 'justify-center' } } },
    // Toasts lie in a strip at the foot of the page, and dialogs end above it. See `assets/toasts.css`.
    toaster: { slots: { viewport: 'toast-strip print:hidden', base: 'static transform-none' } },
    toast: {
      slots: { root: 'bg-elevated ring-accented px-3 py-2 shadow-none pointer-coarse:py-1' },
      defaultVariants: { orientation: 'horizontal' },
    },
    modal: {
      slots: { close: CLOSE_BUTTON },
      variants: { fullscreen: { true: { content: 'above-toasts' }, false: { content: 'clear-of-toasts' } } },
    },
    slideover: { slots: { content: 'above-toasts', close: CLOSE_BUTTON } },
    // On a touch screen, these rows are as high as their target. See `assets/touch-targets.css`.
    checkbox: { slots: { root: 'pointer-coarse:py-3', base: 'overflow-visible', indicator: 'rounded-sm' } },
    radioGroup: {
      slots: { item: 'pointer-coarse:py-3', base: 'overflow-visible', indicator: 'rounded-full' },
    },
    switch: { slots: { root: 'pointer-coarse:py-3' } },
    dropdownMenu: { slots: { item: 'pointer-coarse:items-center' } },
    commandPalette: { slots: { item: 'pointer-coarse:items-center' } },
    input: { slots: { root: 'w-full' } },
    textarea: { slots: { root: 'w-full' } },
    select: { slots: { base: 'w-full', item: 'pointer-coarse:items-center' } },
    selectMenu: { slots: { base: 'w-full', item: 'pointer-coarse:items-center' } },
  },
})
