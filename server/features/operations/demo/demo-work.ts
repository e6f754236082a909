import type { CreatePlan } from '#shared/schemas/plans'
import type { CreateTask } from '#shared/schemas/tasks'
import type { Translate } from './demo-catalog'
import type { DemoMachine } from './demo-machines'

export interface DemoTask extends CreateTask {
  /** The reference of its machine. */
  machine: string
  /** The key of the item whose first link it is on. */
  item: string
  ageInDays: number
  dueInDays?: number
  /** It is assigned to the user who loads the demo. */
  isMine?: boolean
}

/** The work that is open today, the oldest first. */
export function demoTasks(t: Translate): DemoTask[] {
  return [
    { machine: 'CV-104', item: 'gearbox', title: t('repaintGuard'), priority: 'low', ageInDays: 210 },
    {
      machine: 'PR-210',
      item: 'transmitter',
      title: t('calibrateTransmitter'),
      ageInDays: 104,
      dueInDays: -19,
    },
    {
      machine: 'CV-110',
      item: 'smallMotor',
      title: t('alignMotor'),
      priority: 'high',
      ageInDays: 47,
      dueInDays: 16,
    },
    { machine: 'UT-304', item: 'waterPump', title: t('pumpVibrates'), type: 'fault', ageInDays: 23 },
    {
      machine: 'UT-302',
      item: 'waterPump',
      title: t('cleanStrainer'),
      recurrence: { every: 1, unit: 'month', from: 'due' },
      ageInDays: 12,
      dueInDays: 18,
    },
    {
      machine: 'CV-101',
      item: 'b6205',
      title: t('changeDriveEnd'),
      priority: 'urgent',
      ageInDays: 9,
      dueInDays: -2,
      isMine: true,
    },
    { machine: 'CV-103', item: 'proximity', title: t('sensorDropsOut'), type: 'fault', ageInDays: 2 },
    {
      machine: 'PR-202',
      item: 'gearPump',
      title: t('findOilLeak'),
      type: 'fault',
      priority: 'high',
      status: 'in_progress',
      stopped: true,
      ageInDays: 0.2,
      isMine: true,
    },
  ]
}

export interface DemoPlan extends Pick<CreatePlan, 'title' | 'steps'> {
  /** The key of the item whose installations it applies to. */
  item: string
  months: number
  dueInDays: number
  minutes: number
  part?: { item: string; quantity: string }
  stopsMachine?: boolean
}

export function demoPlans(t: Translate): DemoPlan[] {
  const lockOut = { text: t('lockOut'), type: 'tick' } as const
  const renewal = (
    item: string,
    quantity: string,
  ): Pick<DemoPlan, 'item' | 'part' | 'stopsMachine' | 'steps'> => ({
    item,
    part: { item, quantity },
    stopsMachine: true,
    steps: [lockOut, { text: t('noLeak'), type: 'check' }],
  })
  return [
    {
      title: t('greaseDrumBearings'),
      item: 'pillow',
      part: { item: 'grease', quantity: '0.1' },
      months: 1,
      dueInDays: 3,
      minutes: 30,
    },
    {
      title: t('checkBeltTension'),
      item: 'vBelt',
      steps: [lockOut, { text: t('tensionFrequency'), type: 'number', unit: 'Hz' }],
      months: 2,
      dueInDays: -4,
      minutes: 30,
    },
    { title: t('renewReturnFilter'), ...renewal('oilFilter', '1'), months: 3, dueInDays: 12, minutes: 60 },
    { title: t('renewAirFilter'), ...renewal('airFilter', '1'), months: 3, dueInDays: 33, minutes: 45 },
    {
      title: t('changeHydraulicOil'),
      ...renewal('hydraulicOil', '180'),
      months: 12,
      dueInDays: 68,
      minutes: 240,
    },
  ]
}

export interface DemoFault {
  title: string
  causes: string[]
  /** How long it usually takes to mend. */
  minutes: number
  /** How long it usually takes to come back. */
  days: number
}

/** What goes wrong on the machines of each category, and needs no part. */
export function demoFaults(t: Translate): Record<string, DemoFault[]> {
  const trip = { title: t('motorTrips'), causes: [t('overload'), t('looseTerminal')], minutes: 60, days: 260 }
  return {
    conveyor: [
      { title: t('cartonsJam'), causes: [t('misadjustment'), t('dirt')], minutes: 40, days: 130 },
      { title: t('beltDrifts'), causes: [t('misalignment'), t('dirt')], minutes: 75, days: 240 },
    ],
    press: [
      { title: t('pressureDrops'), causes: [t('dirt'), t('misadjustment')], minutes: 210, days: 120 },
      trip,
    ],
    utility: [trip],
  }
}

/** How each catalog part fails. It is then replaced. */
export function demoWear(t: Translate): Record<string, DemoFault> {
  const bearing = { title: t('bearingNoisy'), causes: [t('wear'), t('lackOfGrease')], minutes: 150 }
  const seal = { title: t('sealLeaks'), causes: [t('wear'), t('dirt')], minutes: 120 }
  return {
    b6205: { ...bearing, days: 400 },
    b6308: { ...bearing, minutes: 300, days: 680 },
    lipSeal: { ...seal, days: 520 },
    faceSeal: { ...seal, days: 280 },
    vBelt: { title: t('beltsSlip'), causes: [t('wear')], minutes: 60, days: 230 },
  }
}

/** The one place that wears its part out early. An open task is there to find out why. */
export const EARLY_WEAR = { machine: 'CV-110', item: 'b6205', days: 90 }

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
  ['airFilter', 'north', '2', '1', 'C-04'],
  ['hydraulicOil', 'north', '200', '100', 'D-04'],
  ['smallMotor', 'north', '1', '1', 'M-01'],
]
