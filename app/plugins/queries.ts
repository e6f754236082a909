import { VueQueryPlugin } from '@tanstack/vue-query'

export default defineNuxtPlugin(({ vueApp }) => void vueApp.use(VueQueryPlugin, { queryClient }))
