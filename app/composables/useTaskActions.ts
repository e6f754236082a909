import { LazyFaultDialog, LazyFinishDialog, LazyReopenDialog, LazyTaskDialog } from '#components'
import type { Place } from '#shared/paths'
import type { Task, TaskStatus } from '#shared/schemas/tasks'

export const UNFINISHED: TaskStatus[] = ['open', 'in_progress']

interface TaskActions {
  show: (id: string) => void
  create: (preset?: { machineId?: string; linkId?: string }) => void
  reportFault: (place: Place) => void
  /** Finishing asks first for the time and the parts. Reopening asks whether those parts go back to stock. */
  setStatus: (task: Task, status: TaskStatus) => Promise<unknown>
}

export function useTaskActions(): TaskActions {
  const router = useRouter()
  const open = useDialog()
  const { perform } = useActions()
  return {
    show: (id) => void router.push(`/tasks/${id}`),
    create: (preset) => void open(LazyTaskDialog, { preset }),
    reportFault: (place) => void open(LazyFaultDialog, place),
    setStatus(task, status) {
      if (status === 'done') return open(LazyFinishDialog, { task })
      if (task.status === 'done' && task.parts.some(({ used }) => used))
        return open(LazyReopenDialog, { task, status })
      return perform(() => api.patch(`tasks/${task.id}`, { status }))
    },
  }
}
