import type { Target, WorkKind } from '#shared/choices'
import { namesRhythm } from '../rhythms'
import { matcherOf, type Rule } from './header-rules'
import { readHeaderWith, splitUnit, type Header } from './read-header'
import WORK_WORDS from './work-words.json'

// A list of jobs has words of its own, and gives others a meaning of its own: there, an "order" is a job, and a "unit"
// is a machine. They are laid out as the vocabulary is, and are looked up before it.

const JARGON = new Map(
  Object.entries(WORK_WORDS).flatMap(([concepts, words]) =>
    words.split(', ').map((word) => [word, concepts.split(' ')] as const),
  ),
)
const inJargon = (words: string): string[] | undefined =>
  JARGON.get(words) ?? (words.length > 3 ? JARGON.get(words.replace(/s$/, '')) : undefined)

const UNITS = ['hours', 'minutes', 'span', 'distance']

/** A unit in brackets counts as a word of the header. */
export function readWorkHeader(text: string): Header<string> {
  const header = readHeaderWith(inJargon, text)
  const aside = readHeaderWith(inJargon, splitUnit(text).unit ?? '')
  for (const unit of UNITS) if (aside.concepts.has(unit)) header.concepts.add(unit)
  return header
}

const JOB = 'job maintenance'
const KEY = 'number|code|reference|id'
const ANY_KEY = 'number code reference id own'
const WHEN = `date time hours duration record current ${JOB}`
const LENGTH = `duration time hours minutes span number total current ${JOB}`
const OF_TIME = 'duration|time|hours|minutes'

const RULES: Rule<Target, WorkKind>[] = [
  ['name', 1, 'name|subject', `${JOB} problem report short name subject due`],
  ['name', 0.95, 'description short', `${JOB} problem old`],
  ['name', 0.9, 'description job|maintenance|problem|report', `${JOB} problem report`],
  ['name', 0.85, 'problem', 'report note current'],
  ['name', 0.82, 'job', 'maintenance required finish entry due'],
  ['name', 0.8, 'description'],
  ['name', 0.7, 'maintenance', 'required finish entry'],
  ['name', 0.6, 'remedy', `${JOB} description`],
  ['name', 0.8, 'steps', `${JOB} name description`, 'plan'],
  ['name', 0.5, 'entry|item', 'name description maintenance entry item event', 'plan'],
  ['name', 0.55, 'note', `${JOB} description problem person`],
  ['name', 0.5, 'type job|maintenance', JOB],
  ['description', 0.7, 'description|note', `${JOB} long note description report`],
  ['reference', 1, `job ${KEY}`, `${JOB} ${ANY_KEY} report`],
  ['reference', 0.9, `report|problem|maintenance|record ${KEY}`, `${ANY_KEY} maintenance report`],
  ['reference', 0.8, 'reference|id', ANY_KEY],
  ['reference', 0.75, 'job', 'maintenance'],
  ['reference', 0.6, 'number|code', ANY_KEY],

  ['machine', 1, 'asset', 'name description'],
  ['machine', 0.7, 'asset zone|item|assembly|model|problem|maintenance', 'name description'],
  ['machine', 0.55, 'functional description|name'],
  ['machine', 0.5, 'assembly', 'name description'],
  ['machine', 0.45, 'asset type|category', 'name'],
  ['machine', 0.35, 'zone|model', 'name'],
  ['machineReference', 1, `asset ${KEY}|tag`, `${ANY_KEY} tag`],
  ['machineReference', 0.8, 'tag', ANY_KEY],
  ['machineReference', 0.7, 'asset'],
  ['machineReference', 0.5, 'functional', `location ${ANY_KEY}`],
  ['machineReference', 0.45, 'id|serial', 'number'],
  ['site', 1, 'site', 'name description'],

  ['priority', 1, 'priority', `${JOB} level description code name`],
  ['priority', 0.6, 'criticality', 'level'],
  ['assignee', 1, 'person', `${JOB} name description by`],
  ['assignee', 0.95, 'finish|maintenance|job by', `${JOB} name`],
  ['assignee', 0.6, 'person id|code|number|category', JOB],
  ['assignee', 0.5, 'party|by', 'name maintenance'],
  ['steps', 0.9, 'steps', `${JOB} entry`],
  ['estimate', 1, `estimate|due ${OF_TIME}`, `${LENGTH} labour required`],
  ['estimate', 0.9, 'estimate'],
  ['estimate', 0.85, 'duration|labour', `${LENGTH} labour required`, 'plan'],
  ['estimate', 0.6, 'time|minutes', `${LENGTH} required`, 'plan'],
  ['due', 1, 'due', `${WHEN} next finish by`],
  ['due', 0.9, 'due start', WHEN],
  ['due', 0.9, 'estimate date|finish', `${WHEN} finish`],
  ['due', 0.95, 'next', `${WHEN} due`, 'plan'],
  ['due', 0.6, 'start|date', WHEN, 'plan'],

  ['taskType', 1, 'type|kind job|maintenance', `${JOB} description name`],
  ['taskType', 0.8, 'type|kind'],
  ['taskType', 0.7, 'category', JOB],
  ['taskType', 0.6, 'maintenance'],
  ['status', 1, 'status', `${JOB} current description code finish report`],
  ['status', 0.8, 'status assembly|person'],
  ['status', 0.6, 'finish'],
  ['reporter', 1, 'report by|person', `${JOB} name`],
  ['reported', 1, 'report', WHEN],
  ['reported', 0.9, 'problem date|time', `${WHEN} report`],
  ['reported', 0.7, 'date|time', WHEN],
  ['started', 1, 'start', WHEN],
  ['finished', 1, 'finish', WHEN],
  ['stopped', 1, 'start down|problem', WHEN],
  ['stopped', 0.8, 'down', WHEN],
  ['restarted', 1, 'finish down|problem', WHEN],
  ['downtime', 1, 'down', `${LENGTH} asset problem`],
  ['downtime', 0.9, 'problem duration|hours|minutes', LENGTH],
  ['timeSpent', 1, `labour ${OF_TIME}`, LENGTH],
  ['timeSpent', 0.9, `job|maintenance|current|person ${OF_TIME}`, `${LENGTH} person`],
  ['timeSpent', 0.8, OF_TIME, LENGTH],
  ['timeSpent', 0.6, 'job current'],
  ['timeSpent', 0.35, 'total'],
  ['cause', 1, 'cause', 'problem description down code category type current'],
  ['cause', 0.8, 'problem type|category|code'],
  ['cost', 1, 'total price|currency', `${JOB} currency current amount`],
  ['cost', 0.95, 'price', `${JOB} currency current`],
  ['cost', 0.7, 'total|amount|value', 'currency amount'],
  ['cost', 0.6, 'price labour|item|material|asset|party', 'currency current total'],

  ['recurrence', 1, 'recurrence', `${JOB} time hours span distance meter value type description date number`],
  ['recurrence', 0.6, 'span|distance', `duration ${JOB}`],
  ['recurrence', 0.5, 'hours', JOB],
  ['recurrenceUnit', 1, 'recurrence asset|unit'],
  ['lastDone', 1, 'last', `${WHEN} finish event`],
  ['parts', 0.8, 'item|material required', 'item material'],
]

export const workRolesOf = matcherOf(RULES, ['trait', 'current', 'own', 'maintenance', 'event'], () => false)

/** How strongly some headers speak for a list of tasks, and for one of plans. From 3 up, it is one. */
export function weighWork(texts: string[]): Record<WorkKind, number> {
  const headers = texts.map(readWorkHeader)
  const plays = (kind: WorkKind, role: Target, ...concepts: string[]): number =>
    Number(
      headers.some(
        (header) =>
          (workRolesOf(header, kind).get(role) ?? 0) >= 0.7 &&
          (concepts.length === 0 || concepts.some((concept) => header.concepts.has(concept))),
      ),
    )
  const count = (...concepts: string[]): number =>
    concepts.filter((concept) => headers.some((header) => header.concepts.has(concept))).length
  const inTask = (role: Target, ...concepts: string[]): number => plays('task', role, ...concepts)

  const namesJobs = inTask('name', 'job', 'problem', 'subject')
  const hasMachine = Math.max(inTask('machine'), inTask('machineReference'))
  const tellsOfPast = inTask('finished') + inTask('downtime') + inTask('cause') + inTask('started')
  const isRegister = count('serial', 'model', 'maker') >= 2 && !inTask('reference', 'job') && !namesJobs
  const common = 2 * namesJobs + 0.5 * (hasMachine + inTask('priority') + inTask('assignee'))
  const against =
    3 * Number(isRegister) + 1.5 * count('stock', 'bin', 'supplier', 'quantity') * (1 - namesJobs)
  const repeats = Math.max(
    plays('plan', 'recurrence', 'recurrence'),
    Number(texts.filter(namesRhythm).length > 1),
  )
  const namesBoth = Number(headers.some((header) => header.concepts.has('asset'))) * inTask('name')
  return {
    task:
      common +
      1.5 * inTask('reference', 'job') * (1 - namesJobs / 2) +
      1.5 * inTask('taskType', 'job', 'maintenance') +
      tellsOfPast +
      0.5 *
        (inTask('reported') + inTask('timeSpent') + inTask('reporter') + inTask('due') + inTask('status')) +
      Math.max(count('remedy'), inTask('name', 'problem') * count('job')) -
      against,
    plan:
      repeats *
        (common +
          1.5 +
          namesBoth +
          inTask('taskType', 'job', 'maintenance') +
          plays('plan', 'due') +
          2 * Math.max(namesJobs, inTask('reference', 'job'), plays('plan', 'name', 'steps')) -
          1.5 * tellsOfPast) -
      against,
  }
}
