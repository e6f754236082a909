import type { Target } from '#shared/choices'
import type { MessageKey } from '#shared/messages/problem'
import { headerKey } from '#server/features/exchange/spreadsheets/headers/read-header'
import { languages, wording } from '#server/platform/translate'
import { ID_HEADER } from '../understand/own-export'

/** The headers of an export of tasks or plans. The preview of an import uses them as labels. */
export const WORK_HEADERS = {
  name: 'titleHeader',
  reference: 'referenceHeader',
  description: 'descriptionHeader',
  machine: 'machineHeader',
  machineReference: 'machineReferenceHeader',
  site: 'siteHeader',
  category: 'machineCategoryHeader',
  item: 'itemHeader',
  taskType: 'typeHeader',
  status: 'statusHeader',
  priority: 'priorityHeader',
  assignee: 'assigneeHeader',
  reporter: 'reporterHeader',
  reported: 'reportedHeader',
  due: 'dueHeader',
  finished: 'finishedHeader',
  estimate: 'estimateHeader',
  timeSpent: 'timeSpentHeader',
  stopped: 'stoppedHeader',
  downtime: 'downtimeHeader',
  cause: 'causeHeader',
  cost: 'costHeader',
  steps: 'stepsHeader',
  recurrence: 'recurrenceHeader',
  meter: 'meterHeader',
  fromCompletion: 'fromCompletionHeader',
  leadDays: 'leadDaysHeader',
  parts: 'partsHeader',
  paused: 'pausedHeader',
  ignore: 'taskNumberHeader',
} as const satisfies Partial<Record<Target, MessageKey>>
export type ExportedTarget = keyof typeof WORK_HEADERS

/** Those headers in each language. */
export const TARGET_OF_HEADER = new Map<string, Target>([
  [headerKey(ID_HEADER), 'id'],
  ...languages().flatMap((language) =>
    [...Object.entries(WORK_HEADERS), ['ignore', 'problemsHeader'] as const].map(
      // `entries` forgets that the keys are targets.
      ([target, key]) => [headerKey(wording(language)(key)), target as Target] as const,
    ),
  ),
])

/** What an export writes for each type, status and priority. An import reads each of these words back. */
export const WORK_WORDS = {
  ...{ fault: 'faultType', planned: 'plannedType', other: 'otherType' },
  ...{ open: 'openStanding', in_progress: 'begunStanding', held: 'heldStanding' },
  ...{ finished: 'finishedStanding', skipped: 'skippedStanding', cancelled: 'cancelledStanding' },
  ...{ low: 'lowPriority', normal: 'normalPriority', high: 'highPriority', urgent: 'urgentPriority' },
} as const satisfies Record<string, MessageKey>
