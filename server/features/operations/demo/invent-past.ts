import { randomUUID } from 'node:crypto'
import { addMinutes, addMonths, format, parseISO } from 'date-fns'
import { range } from 'es-toolkit'
import { plusDays } from '#shared/tasks/schedule'
import type {
  downtimes,
  meterReadings,
  meters,
  replacements,
  taskParts,
  tasks,
  taskTimes,
} from '#server/platform/database/tables'
import type { DemoItem, Translate } from './demo-catalog'
import { demoFaults, demoWear, EARLY_WEAR, type DemoFault, type DemoPlan } from './demo-work'

export const DAYS_OF_HISTORY = 730
export const LEAD_DAYS = 7

const TECHNICIANS = ['Amira Haddad', 'Jonas Weber', 'Luc Moreau']
const OPERATORS = ['Inès Costa', 'Marek Nowak', 'Sam Okafor']

export interface Installation {
  linkId: string
  /** The key of its catalog item. */
  item: string
  quantity: string
}

interface Machine {
  id: string
  reference: string
  category: string
  installations: Installation[]
}

/** The loaded records that work is done on. */
export interface Layout {
  machines: Machine[]
  item: (key: string) => DemoItem & { id: string }
}

interface Job {
  machine: Machine
  installation?: Installation
  day: string
  minutes: number
  stopsMachine?: boolean
  part?: DemoPlan['part']
  task: Pick<
    typeof tasks.$inferInsert,
    'title' | 'type' | 'createdAt' | 'planId' | 'dueDate' | 'dropped' | 'missed' | 'cause' | 'otherCost'
  >
}

/** Makes up the rows of two years of work, up to yesterday. Its dice are seeded, so each load tells the same story. */
export class InventedPast {
  readonly tasks: (typeof tasks.$inferInsert & { createdAt: string })[] = []
  readonly times: (typeof taskTimes.$inferInsert)[] = []
  readonly parts: (typeof taskParts.$inferInsert)[] = []
  readonly stops: (typeof downtimes.$inferInsert)[] = []
  readonly replacements: (typeof replacements.$inferInsert)[] = []
  readonly meters: (typeof meters.$inferInsert)[] = []
  readonly readings: (typeof meterReadings.$inferInsert)[] = []
  private seed = 20_240_611
  private readonly t: Translate
  private readonly layout: Layout
  private readonly today: string

  constructor(t: Translate, layout: Layout, today: string) {
    this.t = t
    this.layout = layout
    this.today = today
  }

  addFaults(): void {
    const [faults, wear] = [demoFaults(this.t), demoWear(this.t)]
    for (const machine of this.layout.machines) {
      for (const fault of faults[machine.category] ?? []) this.repeatFault(machine, fault)
      for (const installation of machine.installations) {
        const fault = wear[installation.item]
        const isEarly = machine.reference === EARLY_WEAR.machine && installation.item === EARLY_WEAR.item
        const early = isEarly && { days: EARLY_WEAR.days, causes: [this.t('misalignment')] }
        if (fault) this.repeatFault(machine, { ...fault, ...early }, installation)
      }
    }
  }

  addPlannedWork(planId: string, plan: DemoPlan): void {
    const next = parseISO(plusDays(this.today, plan.dueInDays))
    const dates = range(-Math.floor(24 / plan.months), 0)
      .map((turn) => format(addMonths(next, turn * plan.months), 'yyyy-MM-dd'))
      .filter((date) => date > plusDays(this.today, LEAD_DAYS - DAYS_OF_HISTORY))
    for (const machine of this.layout.machines) {
      for (const installation of machine.installations.filter(({ item }) => item === plan.item))
        this.followPlan({ machine, installation }, planId, plan, dates)
    }
  }

  /** An hour meter on each machine, read once a week. */
  addMeters(): void {
    for (const { id: machineId } of this.layout.machines) {
      const meterId = randomUUID()
      this.meters.push({ id: meterId, machineId, name: this.t('runningHours'), unit: 'h', kind: 'counter' })
      const weekly = this.between(70, 110)
      let hours = this.between(4000, 30_000)
      for (const age of range(DAYS_OF_HISTORY + 1, 0, -7)) {
        hours += Math.round(weekly * this.around(0.2))
        const at = parseISO(`${plusDays(this.today, -age)}T06:00`).toISOString()
        this.readings.push({ meterId, at, value: String(hours), total: String(hours) })
      }
    }
  }

  private repeatFault(machine: Machine, fault: DemoFault, worn?: Installation): void {
    // A part lasts about its usual life. Other faults come at any time.
    const gap = (): number => Math.ceil(fault.days * this.around(worn ? 0.3 : 0.95))
    for (let age = DAYS_OF_HISTORY - gap(); age > 1; age -= gap()) {
      const minutes = fault.minutes * this.around(0.5)
      this.addJob({
        machine,
        installation: worn,
        part: worn,
        day: plusDays(this.today, -age),
        minutes,
        stopsMachine: worn !== undefined || this.random() < 0.85,
        task: {
          title: fault.title,
          type: 'fault',
          cause: this.oneOf(fault.causes),
          // The longest repairs need a contractor.
          otherCost: minutes > 280 ? String(10 * this.between(20, 60)) : null,
        },
      })
    }
  }

  private followPlan(
    place: Pick<Job, 'machine' | 'installation'>,
    planId: string,
    plan: DemoPlan,
    dates: string[],
  ): void {
    const yesterday = plusDays(this.today, -1)
    let closedOn = ''
    for (const [index, dueDate] of dates.entries()) {
      // A date that passed while the task before it was open has no task: that one counts it as missed.
      if (dueDate < closedOn) continue
      const luck = this.random()
      const following = dates[index + 1]
      const isMissed = luck < 0.05 && following !== undefined && plan.months < 3
      const delay = luck < 0.17 ? this.between(1, 9) : -this.between(0, 4)
      closedOn = isMissed ? plusDays(following, 2) : plusDays(dueDate, delay)
      this.addJob({
        ...place,
        day: closedOn < yesterday ? closedOn : yesterday,
        minutes: plan.minutes * this.around(0.3),
        part: plan.part,
        stopsMachine: plan.stopsMachine,
        task: {
          title: plan.title,
          type: 'planned',
          planId,
          dueDate,
          createdAt: parseISO(plusDays(dueDate, -LEAD_DAYS)).toISOString(),
          missed: isMissed ? 1 : null,
          dropped: luck > 0.95 && !plan.stopsMachine ? 'skipped' : null,
        },
      })
    }
  }

  private addJob(job: Job): void {
    const { machine, installation, task } = job
    const [taskId, isFault, person] = [randomUUID(), task.type === 'fault', this.oneOf(TECHNICIANS)]
    const minutes = 5 * Math.ceil(job.minutes / 5)
    const start = addMinutes(parseISO(job.day), this.between(6 * 60, 13 * 60))
    const wait = isFault ? this.between(10, 120) : 0
    const [startedAt, endedAt] = [start.toISOString(), addMinutes(start, wait + minutes).toISOString()]
    this.tasks.push({
      ...{ planId: null, dueDate: null, dropped: null, missed: null, cause: null, otherCost: null },
      ...task,
      id: taskId,
      machineId: machine.id,
      linkId: installation?.linkId ?? null,
      itemId: installation ? this.layout.item(installation.item).id : null,
      status: 'done',
      priority: isFault && job.stopsMachine ? 'high' : 'normal',
      assigneeText: person,
      reporterText: isFault ? this.oneOf(OPERATORS) : null,
      createdAt: task.createdAt ?? startedAt,
      updatedAt: endedAt,
      completedAt: endedAt,
    })
    if (task.dropped) return

    // Labour and parts were cheaper in the first year.
    const isFirstYear = job.day < plusDays(this.today, -365)
    this.times.push({ taskId, personText: person, minutes, rate: isFirstYear ? '42' : '45' })
    if (job.stopsMachine)
      this.stops.push({
        machineId: machine.id,
        taskId,
        startedAt,
        endedAt,
        planned: !isFault,
        createdAt: startedAt,
      })
    if (!job.part) return
    const item = this.layout.item(job.part.item)
    const price = (Number(item.price) * (isFirstYear ? 0.95 : 1)).toFixed(2)
    this.parts.push({ taskId, itemId: item.id, quantity: job.part.quantity, used: true, price })
    if (item.kind === 'piece' && installation?.item === job.part.item)
      this.replacements.push({
        linkId: installation.linkId,
        previousItemId: item.id,
        previousName: item.name,
        previousReference: item.reference,
        previousValues: [],
        note: task.cause ?? null,
        replacedAt: endedAt,
      })
  }

  /** The Park–Miller generator: from 0 to 1. */
  private random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647
    return this.seed / 2_147_483_647
  }

  /** A factor that lies within `spread` of 1. */
  private around(spread: number): number {
    return 1 + spread * (2 * this.random() - 1)
  }

  private between(least: number, most: number): number {
    return least + Math.floor(this.random() * (most - least + 1))
  }

  private oneOf(choices: string[]): string | null {
    return choices[this.between(0, choices.length - 1)] ?? null
  }
}
