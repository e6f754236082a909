import type { Item } from '#shared/schemas/items'
import type { Task } from '#shared/schemas/tasks'

export interface FaultPlace {
  machineId: string
  linkId?: string
  machine?: Item
  linkName?: string
  /** It is known only by its label, so `machineId` may be the id of an installation. */
  isUnknown?: boolean
}

/** The task that a fault will be, to show and to work on until the server has it. Its number is 0. */
export function previewFault(
  id: string,
  { machineId, linkId, machine, linkName }: FaultPlace,
  fault: Pick<Task, 'title' | 'description' | 'stopped'>,
): Task {
  const now = new Date().toISOString()
  const user = useSession().user.value
  return {
    ...{ id, version: 1, createdAt: now, updatedAt: now, number: 0, ...fault },
    ...{ type: 'fault', status: 'open', priority: 'normal', overdue: false, onHold: false },
    ...{ machineId, machineName: machine?.name ?? null, criticality: machine?.criticality ?? null },
    ...{ siteId: machine?.siteId ?? null, siteName: machine?.siteName ?? null },
    ...{ linkId: linkId ?? null, linkName: linkName ?? null },
    ...{ createdById: user?.id ?? null, reporterName: user?.name ?? null },
    ...{
      dueDate: null,
      dueReading: null,
      recurrence: null,
      planId: null,
      nextTaskId: null,
      followsTaskId: null,
    },
    ...{ assigneeId: null, assigneeName: null, completedAt: null, completedByName: null, outcome: null },
    ...{ reference: null, holdReason: null, cause: null, estimateMinutes: null },
    ...{ steps: [], parts: [], time: [], minutes: 0, missed: 0, attachmentCount: 0, commentCount: 0 },
    costs: { labour: '0', parts: '0', other: '0', total: '0' },
  }
}
