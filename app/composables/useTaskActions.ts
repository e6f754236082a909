import { LazyFinishDialog, LazyTaskDialog } from '#components'
import type { Task, TaskStatus } from '#shared/schemas/tasks'

export const UNFINISHED: TaskStatus[] = ['open', 'in_progress']

interface TaskActions {
  /** A task opens over the current page, under a URL of its own. */
  show: (id: string) => void
  create: (preset?: { machineId?: string; linkId?: string }) => void
  /** Opens the task form without the inputs that only planned work needs. */
  reportFault: (place: { machineId: string; linkId?: string }) => void
  /** Finishing asks first for the parts that were used. */
  setStatus: (task: Task, status: TaskStatus) => Promise<unknown>
}

export function useTaskActions(): TaskActions {
  const overlay = useQueryOverlay(['task'])
  const open = useDialog()
  const { perform } = useActions()
  return {
    show: (id) => overlay.open({ task: id }),
    create: (preset) => void open(LazyTaskDialog, { preset }),
    reportFault: (preset) => void open(LazyTaskDialog, { preset, isFault: true }),
    setStatus: (task, status) =>
      status === 'done'
        ? open(LazyFinishDialog, { task })
        : perform(() => api.patch(`tasks/${task.id}`, { status })),
  }
}
