import type { CatalogKind, ItemKind } from '#shared/kinds'
import type { Messages, Problem } from '#shared/messages/problem'
import type { CreateField } from '#shared/schemas/fields'

/** Picks the English or the French wording. */
export type Translate = (key: keyof Messages['demo'], params?: Problem['params']) => string

// Records name each other by their keys here, and get ids as they are loaded. Every name is made up.

export interface DemoCategory {
  kind: ItemKind
  name: string
  fields: Record<string, Omit<CreateField, 'kind'>>
  slots?: { label: string; category: string }[]
}

export interface DemoItem {
  kind: CatalogKind
  category: string
  name: string
  reference: string
  price: string
  unit?: string
  supplier: string
  values: Record<string, string>
}

export const DEMO_SUPPLIERS = { drives: 'Norvane Drives', bearings: 'Altrec Bearings', fluids: 'Hydrelis' }

export function demoCategories(t: Translate): Record<string, DemoCategory> {
  const number = (
    name: string,
    unit: string,
    more: Partial<CreateField> = {},
  ): Omit<CreateField, 'kind'> => ({ name, type: 'number', unit, ...more })
  const choice = (
    name: string,
    options: string[],
    more: Partial<CreateField> = {},
  ): Omit<CreateField, 'kind'> => ({ name, type: 'select', options, ...more })
  const context = { machineContextOnly: true }
  const commissioned = { name: t('commissioned'), type: 'date' } as const

  return {
    bearing: {
      kind: 'piece',
      name: t('bearing'),
      fields: {
        bore: number(t('bore'), 'mm', { required: true }),
        outer: number(t('outerDiameter'), 'mm'),
        sealed: { name: t('sealed'), type: 'boolean' },
        fitted: { name: t('fitted'), type: 'date', ...context },
      },
    },
    seal: {
      kind: 'piece',
      name: t('seal'),
      fields: {
        material: choice(t('material'), ['NBR', 'FKM', 'EPDM', 'PTFE'], { defaultValue: 'NBR' }),
        shaft: number(t('shaftDiameter'), 'mm'),
      },
    },
    belt: {
      kind: 'piece',
      name: t('belt'),
      fields: {
        length: number(t('length'), 'mm'),
        tension: number(t('tensionFrequency'), 'Hz', context),
      },
    },
    filter: {
      kind: 'piece',
      name: t('filter'),
      fields: { rating: number(t('rating'), 'µm') },
    },
    sensor: {
      kind: 'piece',
      name: t('sensor'),
      fields: {
        output: choice(t('output'), ['PNP', 'NPN', '4-20 mA']),
        input: { name: t('plcInput'), type: 'text', ...context },
      },
    },
    lubricant: {
      kind: 'product',
      name: t('lubricant'),
      fields: {
        food: { name: t('foodGrade'), type: 'boolean', defaultValue: 'false' },
        interval: number(t('renewalInterval'), 'h', context),
      },
    },
    motor: {
      kind: 'composant',
      name: t('motor'),
      fields: {
        power: number(t('power'), 'kW', { required: true }),
        speed: number(t('ratedSpeed'), t('rpm')),
        protection: choice(t('protection'), ['IP54', 'IP55', 'IP66'], {
          defaultValue: 'IP55',
        }),
        voltage: number(t('voltage'), 'V', context),
        overload: number(t('overloadSetting'), 'A', context),
      },
      slots: [
        { label: t('driveEndBearingOther'), category: 'bearing' },
        { label: t('fanEndBearing'), category: 'bearing' },
      ],
    },
    gearbox: {
      kind: 'composant',
      name: t('gearbox'),
      fields: {
        torque: number(t('outputTorque'), 'N·m'),
        mounting: choice(t('mountingPosition'), ['M1', 'M2', 'M4'], context),
      },
    },
    pump: {
      kind: 'composant',
      name: t('pump'),
      fields: {
        flow: number(t('flow'), 'L/min'),
        pressure: number(t('setPressure'), 'bar', context),
      },
    },
    conveyor: {
      kind: 'machine',
      name: t('conveyor'),
      fields: { commissioned, width: number(t('beltWidth'), 'mm') },
    },
    press: {
      kind: 'machine',
      name: t('hydraulicPress'),
      fields: { commissioned, force: number('Force', 'kN') },
    },
    utility: { kind: 'machine', name: t('utilities'), fields: { commissioned } },
  }
}

export function demoItems(t: Translate): Record<string, DemoItem> {
  const maker =
    (kind: CatalogKind, category: string, supplier: string) =>
    (name: string, reference: string, price: string, values: DemoItem['values'] = {}): DemoItem => ({
      kind,
      category,
      supplier,
      name,
      reference,
      price,
      values,
    })
  const bearing = maker('piece', 'bearing', 'bearings')
  const seal = maker('piece', 'seal', 'bearings')
  const sensor = maker('piece', 'sensor', 'drives')
  const filter = maker('piece', 'filter', 'fluids')
  const lubricant = maker('product', 'lubricant', 'fluids')
  const motor = maker('composant', 'motor', 'drives')
  const pump = maker('composant', 'pump', 'fluids')
  const ballBearing = t('ballBearing')
  const inductionMotor = t('inductionMotor')

  return {
    b6204: bearing(`${ballBearing} 6204`, '6204-2RS', '6.4', { bore: '20', outer: '47', sealed: 'true' }),
    b6205: bearing(`${ballBearing} 6205`, '6205-2RS', '7.9', { bore: '25', outer: '52', sealed: 'true' }),
    b6308: bearing(`${ballBearing} 6308`, '6308-C3', '24.5', { bore: '40', outer: '90', sealed: 'false' }),
    pillow: bearing(t('pillowBlock'), 'UCP206', '18.2', { bore: '30', sealed: 'true' }),
    lipSeal: seal(t('shaftSeal35'), 'BA-35527', '4.1', { shaft: '35' }),
    faceSeal: seal(t('mechanicalSeal'), 'GM-024-V', '86', {
      shaft: '24',
      material: 'FKM',
    }),
    vBelt: maker('piece', 'belt', 'bearings')(t('vBelt'), 'SPA-1250', '12.3', {
      length: '1250',
    }),
    oilFilter: filter(t('returnFilterElement'), 'RF-160-10', '41', {
      rating: '10',
    }),
    airFilter: filter(t('airIntakeFilter'), 'AF-2200', '33.5', { rating: '3' }),
    proximity: sensor(t('inductiveSensorM18'), 'IS-M18-08P', '38', {
      output: 'PNP',
    }),
    transmitter: sensor(t('pressureTransmitter'), 'PT-250', '142', {
      output: '4-20 mA',
    }),
    grease: { ...lubricant(t('lithiumGreaseEp2'), 'GR-EP2', '14'), unit: 'kg' },
    gearOil: {
      ...lubricant(t('gearOilVg'), 'OIL-220', '11.5', {
        food: 'true',
      }),
      unit: 'L',
    },
    hydraulicOil: {
      ...lubricant(t('hydraulicOilHv'), 'OIL-HV46', '4.2'),
      unit: 'L',
    },
    smallMotor: motor(`${inductionMotor} ${t('15')} kW`, 'ND-90L-4', '265', {
      power: '1.5',
      speed: '1440',
    }),
    largeMotor: motor(`${inductionMotor} 15 kW`, 'ND-160L-4', '1180', {
      power: '15',
      speed: '1470',
      protection: 'IP66',
    }),
    gearbox: maker('composant', 'gearbox', 'drives')(t('bevelGearbox'), 'ND-K47-25', '640', {
      torque: '400',
    }),
    gearPump: pump(t('gearPump'), 'HP-G32', '520', { flow: '46' }),
    waterPump: pump(t('centrifugalPump'), 'HP-C50', '890', { flow: '500' }),
  }
}
