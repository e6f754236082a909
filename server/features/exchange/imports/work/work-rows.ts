import type { Target } from '#shared/choices'
import { LIMITS } from '#shared/limits'
import type { MessageKey } from '#shared/messages/problem'
import { id as idSchema } from '#shared/schemas/common'
import type { ImportOptions } from '#shared/schemas/imports'
import { titleOf } from '#shared/tasks/title-of'
import { isPlaceholder, textOf } from '#server/features/exchange/spreadsheets/cells'
import type { Today } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import type { ImportRow } from '../plan/import-row'
import type { SitePlan } from '../plan/site-plan'
import type { Column } from '../understand/column'
import type { ColumnFormats } from '../understand/column-formats'
import type { People } from './people'
import { readMinutes, type DurationUnit } from './read/work-cells'
import type { MachineNaming, WorkMachine, WorkMachines } from './work-machines'

/** What the rows of tasks and those of plans are both read with. */
export interface WorkContext {
  actor: Actor
  options: ImportOptions
  columns: Column[]
  formats: ColumnFormats
  durationUnits: Map<Column, DurationUnit>
  sites: SitePlan
  machines: WorkMachines
  /** For the rows that name no machine. */
  chosenMachine: WorkMachine | undefined
  people: People
  today: Today
}

/** A row of a list of jobs. It gathers the cells that have no place of their own, to keep them in the description. */
export class WorkRow {
  readonly row: ImportRow
  readonly id: string | undefined
  private readonly context: WorkContext
  private readonly kept: Column[]

  constructor(row: ImportRow, context: WorkContext) {
    this.row = row
    this.context = context
    const id = row.text('id')
    this.id = id ? idSchema.safeParse(id).data : undefined
    this.kept = [...row.columns('detail')]
  }

  /** A short text. A longer one is kept in the description. */
  label(target: Target): string | null | undefined {
    const text = this.row.label(target, LIMITS.longTextLength)
    return text && text.length > LIMITS.nameLength ? void this.keep(target) : text
  }

  /** What a word stands for. One that is not understood is kept in the description. */
  word<Meaning>(target: Target, meaningOf: (text: string) => Meaning | undefined): Meaning | undefined {
    const text = this.row.label(target, LIMITS.longTextLength)
    return text ? (meaningOf(text) ?? void this.keep(target)) : undefined
  }

  minutes(target: Target): number | null | undefined {
    const { durationUnits, formats } = this.context
    return this.row.read(this.row.columns(target)[0], (cell, column) =>
      readMinutes(cell, durationUnits.get(column) ?? 'hours', formats.marks.get(column)),
    )
  }

  keep(target: Target): void {
    this.kept.push(...this.row.columns(target))
  }

  get naming(): MachineNaming | undefined {
    const [name, reference] = (['machine', 'machineReference'] as const).map(
      (target) => this.row.label(target) ?? undefined,
    )
    return name || reference ? { name, reference } : undefined
  }

  /** The machine of this name, or the one chosen for the import. What becomes of an unknown one is the user's answer. */
  machine(naming: MachineNaming | undefined): WorkMachine | undefined {
    const { machines, chosenMachine, sites, options } = this.context
    if (!naming) return chosenMachine
    const answer = options.answers?.unknownMachines ?? 'create'
    const machine = machines.find(this.row, naming, sites, answer === 'create')
    if (machine || this.row.failed) return machine
    if (answer === 'skip') this.row.skip('unknownMachine')
    this.keep('machine')
    this.keep('machineReference')
    return undefined
  }

  /** Call it last, once each cell that is to be kept is known. A row with no title takes one from `standIns`. */
  texts(standIns: Target[]): { title: string | undefined; description: string | null | undefined } {
    const { row } = this
    const read = (target: Target): string | null | undefined =>
      this.id ? row.text(target, LIMITS.longTextLength) : row.label(target, LIMITS.longTextLength)
    const [name, description] = [read('name'), read('description')]
    const source = name || standIns.map(read).find(Boolean) || undefined
    const isWhole = source !== undefined && source.length <= LIMITS.nameLength && !/[\r\n]/.test(source)
    const unread = this.context.columns.filter(({ label }) =>
      row.notes.some(({ column }) => column === label),
    )
    const details = [...new Set([...this.kept, ...unread])]
      .sort((a, b) => a.index - b.index)
      .flatMap(({ index, label }) => {
        const cell = row.cells[index]
        const time = typeof cell === 'object' && cell.time ? ` ${cell.time.slice(0, 5)}` : ''
        return cell && !isPlaceholder(cell) ? `${label}: ${textOf(cell)}${time}` : []
      })
    const whole = [name && !isWhole && name, description, details.join('\n')]
      .filter(Boolean)
      .join('\n\n')
      .replaceAll('\0', '')
    if (whole.length > LIMITS.longTextLength)
      row.note(null, 'descriptionCut', { limit: LIMITS.longTextLength })
    return {
      title: source && (isWhole ? source : titleOf(source.trim()).trim()),
      description: whole.slice(0, LIMITS.longTextLength).toWellFormed() || description,
    }
  }

  /** Skips a row that says nothing of a job, such as the heading of a section. */
  leave(reason: MessageKey): void {
    if (!this.row.failed) this.row.skip(reason)
  }

  get isOut(): boolean {
    return this.row.failed || this.row.outcome === 'skipped'
  }
}
