import { addDays } from 'date-fns'
import type { CreateTask } from '#shared/schemas/tasks'
import { dayIn, localTimeZone } from '#shared/time-zones'
import type { Translate } from './demo-catalog'
import type { DemoMachine } from './demo-machines'

export interface DemoTask extends CreateTask {
  /** The reference of its machine. */
  machine: string
  /** The key of the item whose first link it is on. */
  item: string
}

export function demoTasks(t: Translate): DemoTask[] {
  const inDays = (days: number): string => dayIn(localTimeZone(), addDays(new Date(), days))
  return [
    {
      machine: 'CV-101',
      item: 'b6205',
      title: t('changeDriveEnd'),
      priority: 'urgent',
      dueDate: inDays(-2),
    },
    {
      machine: 'CV-102',
      item: 'pillow',
      title: t('greaseDrumBearings'),
      dueDate: inDays(3),
      recurrence: { every: 1, unit: 'month', from: 'due' },
    },
    {
      machine: 'PR-201',
      item: 'oilFilter',
      title: t('renewReturnFilter'),
      dueDate: inDays(12),
      recurrence: { every: 26, unit: 'week', from: 'completion' },
    },
    {
      machine: 'PR-202',
      item: 'gearPump',
      title: t('findOilLeak'),
      priority: 'high',
      status: 'in_progress',
      dueDate: inDays(1),
    },
    {
      machine: 'UT-301',
      item: 'vBelt',
      title: t('checkBeltTension'),
      status: 'done',
    },
  ]
}

export const DEMO_STOCK: [
  item: string,
  site: DemoMachine['site'],
  quantity: string,
  minimum: string,
  bin: string,
][] = [
  ['b6205', 'north', '4', '2', 'A-12'],
  ['b6204', 'north', '1', '2', 'A-11'],
  ['b6204', 'river', '3', '1', 'R-2'],
  ['b6308', 'north', '2', '2', 'A-14'],
  ['lipSeal', 'river', '6', '4', 'R-5'],
  ['oilFilter', 'north', '0', '2', 'C-03'],
  ['vBelt', 'north', '6', '3', 'B-07'],
  ['grease', 'north', '5', '2', 'D-01'],
  ['smallMotor', 'north', '1', '1', 'M-01'],
]
