export const refreshStatus = shallowReactive<{
  isRunning: boolean
  filesLeft: number
  /** Why the last refresh did not finish. */
  failure?: 'full' | 'other'
}>({ isRunning: false, filesLeft: 0 })
