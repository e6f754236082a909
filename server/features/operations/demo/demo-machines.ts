import type { Criticality } from '#shared/choices'
import type { Translate } from './demo-catalog'
import type { DemoPicture } from './demo-pictures'

export interface DemoLink {
  item: string
  name?: string
  quantity?: string
  unit?: string
  values?: Record<string, string>
  /** The first children fill the places that the item's skeleton lays out. */
  children?: DemoLink[]
}

export interface DemoMachine {
  site: 'north' | 'river'
  category: string
  name: string
  reference: string
  criticality: Criticality
  picture: DemoPicture
  values: Record<string, string>
  links: DemoLink[]
  comment?: string
}

export function demoSites(t: Translate): Record<DemoMachine['site'], string> {
  return { north: t('northPlant'), river: t('riversideWorkshop') }
}

/** Where the machines of each category stand on their site. */
export function demoPlaceOf(t: Translate, category: string): string[] {
  if (category === 'utility') return [t('plantRoom')]
  return [t('productionHall'), category === 'conveyor' ? t('packingLine') : t('pressShop')]
}

export function demoMachines(t: Translate): DemoMachine[] {
  const motor = (size: 'small' | 'large', voltage: string, overload: string): DemoLink => ({
    item: `${size}Motor`,
    values: { voltage, overload },
    children:
      size === 'small' ? [{ item: 'b6205' }, { item: 'b6204' }] : [{ item: 'b6308' }, { item: 'b6308' }],
  })

  const conveyor = (
    site: DemoMachine['site'],
    number: number,
    role: string,
    width: string,
    comment?: string,
  ): DemoMachine => ({
    site,
    category: 'conveyor',
    criticality: site === 'north' ? 'B' : 'C',
    picture: 'conveyor',
    name: `${t('conveyor')} ${number} – ${role}`,
    reference: `CV-${100 + number}`,
    comment,
    values: { width, commissioned: `${2012 + number}-05-12` },
    links: [
      site === 'north' ? motor('small', '400', '3.4') : motor('small', '230', '5.9'),
      {
        item: 'gearbox',
        values: { mounting: number % 2 ? 'M1' : 'M4' },
        children: [
          { item: 'lipSeal', quantity: '2' },
          { item: 'gearOil', quantity: '0.8', unit: 'L', values: { interval: '10000' } },
        ],
      },
      {
        item: 'pillow',
        name: t('drumBearings'),
        quantity: '4',
        children: [{ item: 'grease', quantity: '0.02', unit: 'kg', values: { interval: '500' } }],
      },
      {
        item: 'proximity',
        name: t('rotationMonitor'),
        values: { input: `I0.${number % 8}` },
      },
    ],
  })

  const press = (
    site: DemoMachine['site'],
    number: number,
    force: string,
    pressure: string,
    comment?: string,
  ): DemoMachine => ({
    site,
    category: 'press',
    criticality: 'A',
    picture: 'press',
    name: `${t('press')} P${number}`,
    reference: `PR-${200 + number}`,
    comment,
    values: { force, commissioned: `${2009 + number}-09-01` },
    links: [
      motor('large', '400', '29'),
      { item: 'gearPump', values: { pressure }, children: [{ item: 'lipSeal' }] },
      { item: 'oilFilter' },
      { item: 'transmitter', values: { input: 'IW64' } },
      { item: 'hydraulicOil', quantity: '180', unit: 'L', values: { interval: '4000' } },
    ],
  })

  const utility = (
    site: DemoMachine['site'],
    name: string,
    reference: string,
    picture: DemoPicture,
    links: DemoLink[],
  ): DemoMachine => ({
    site,
    category: 'utility',
    criticality: site === 'north' ? 'A' : 'C',
    picture,
    name,
    reference,
    values: { commissioned: '2020-02-17' },
    links,
  })
  const waterPump = (pressure: string): DemoLink[] => [
    motor('small', '400', '3.3'),
    { item: 'waterPump', values: { pressure }, children: [{ item: 'faceSeal' }] },
  ]
  const belts = (tension: string): DemoLink => ({ item: 'vBelt', quantity: '3', values: { tension } })

  return [
    conveyor('north', 1, t('infeed'), '600', t('driveEndBearing')),
    conveyor('north', 2, t('sorting'), '800'),
    conveyor('north', 10, t('palletiser'), '1000'),
    conveyor('river', 3, t('packing'), '500', t('thisWorkshop230')),
    conveyor('river', 4, t('scrap'), '400'),
    press('north', 1, '1000', '180'),
    press('north', 2, '1600', '210', t('oilWeepingAt')),
    press('river', 10, '630', '160'),
    utility('north', t('airCompressor'), 'UT-301', 'compressor', [
      motor('large', '400', '28'),
      belts('62'),
      { item: 'airFilter' },
    ]),
    utility('north', t('coolingWaterPump'), 'UT-302', 'pump', waterPump('3.5')),
    utility('river', t('dustExtractor'), 'UT-303', 'extractor', [
      { item: 'largeMotor', values: { voltage: '400' } },
      belts('55'),
    ]),
    utility('river', t('washDownPump'), 'UT-304', 'pump', waterPump('6')),
  ]
}
