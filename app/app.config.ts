export default defineAppConfig({
  ui: {
    colors: { primary: 'teal', neutral: 'slate', warning: 'amber' },
    toaster: { slots: { viewport: 'print:hidden' } },
    input: { slots: { root: 'w-full' } },
    textarea: { slots: { root: 'w-full' } },
    select: { slots: { base: 'w-full' } },
    selectMenu: { slots: { base: 'w-full' } },
  },
})
