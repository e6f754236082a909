import type { CatalogKind, ItemKind } from '#shared/kinds'
import type { CreateField } from '#shared/schemas/fields'

/** Picks the English or the French wording. */
export type Translate = (en: string, fr: string) => string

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
  const commissioned = { name: t('Commissioned on', 'Mise en service'), type: 'date' } as const

  return {
    bearing: {
      kind: 'piece',
      name: t('Bearing', 'Roulement'),
      fields: {
        bore: number(t('Bore', 'Alésage'), 'mm', { required: true }),
        outer: number(t('Outer diameter', 'Diamètre extérieur'), 'mm'),
        sealed: { name: t('Sealed', 'Étanche'), type: 'boolean' },
        fitted: { name: t('Fitted on', 'Monté le'), type: 'date', ...context },
      },
    },
    seal: {
      kind: 'piece',
      name: t('Seal', 'Joint'),
      fields: {
        material: choice(t('Material', 'Matière'), ['NBR', 'FKM', 'EPDM', 'PTFE'], { defaultValue: 'NBR' }),
        shaft: number(t('Shaft diameter', 'Diamètre d’arbre'), 'mm'),
      },
    },
    belt: {
      kind: 'piece',
      name: t('Belt', 'Courroie'),
      fields: {
        length: number(t('Length', 'Longueur'), 'mm'),
        tension: number(t('Tension frequency', 'Fréquence de tension'), 'Hz', context),
      },
    },
    filter: {
      kind: 'piece',
      name: t('Filter', 'Filtre'),
      fields: { rating: number(t('Rating', 'Finesse'), 'µm') },
    },
    sensor: {
      kind: 'piece',
      name: t('Sensor', 'Capteur'),
      fields: {
        output: choice(t('Output', 'Sortie'), ['PNP', 'NPN', '4-20 mA']),
        input: { name: t('PLC input', 'Entrée automate'), type: 'text', ...context },
      },
    },
    lubricant: {
      kind: 'product',
      name: t('Lubricant', 'Lubrifiant'),
      fields: {
        food: { name: t('Food grade', 'Contact alimentaire'), type: 'boolean', defaultValue: 'false' },
        interval: number(t('Renewal interval', 'Intervalle de renouvellement'), 'h', context),
      },
    },
    motor: {
      kind: 'composant',
      name: t('Motor', 'Moteur'),
      fields: {
        power: number(t('Power', 'Puissance'), 'kW', { required: true }),
        speed: number(t('Rated speed', 'Vitesse nominale'), t('rpm', 'tr/min')),
        protection: choice(t('Protection', 'Indice de protection'), ['IP54', 'IP55', 'IP66'], {
          defaultValue: 'IP55',
        }),
        voltage: number(t('Voltage', 'Tension'), 'V', context),
        overload: number(t('Overload setting', 'Réglage du relais thermique'), 'A', context),
      },
      slots: [
        { label: t('Drive-end bearing', 'Roulement avant'), category: 'bearing' },
        { label: t('Fan-end bearing', 'Roulement arrière'), category: 'bearing' },
      ],
    },
    gearbox: {
      kind: 'composant',
      name: t('Gearbox', 'Réducteur'),
      fields: {
        torque: number(t('Output torque', 'Couple de sortie'), 'N·m'),
        mounting: choice(t('Mounting position', 'Position de montage'), ['M1', 'M2', 'M4'], context),
      },
    },
    pump: {
      kind: 'composant',
      name: t('Pump', 'Pompe'),
      fields: {
        flow: number(t('Flow', 'Débit'), 'L/min'),
        pressure: number(t('Set pressure', 'Pression de tarage'), 'bar', context),
      },
    },
    conveyor: {
      kind: 'machine',
      name: t('Conveyor', 'Convoyeur'),
      fields: { commissioned, width: number(t('Belt width', 'Largeur de bande'), 'mm') },
    },
    press: {
      kind: 'machine',
      name: t('Hydraulic press', 'Presse hydraulique'),
      fields: { commissioned, force: number('Force', 'kN') },
    },
    utility: { kind: 'machine', name: t('Utilities', 'Utilités'), fields: { commissioned } },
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
  const ballBearing = t('Ball bearing', 'Roulement à billes')
  const inductionMotor = t('Induction motor', 'Moteur asynchrone')

  return {
    b6204: bearing(`${ballBearing} 6204`, '6204-2RS', '6.4', { bore: '20', outer: '47', sealed: 'true' }),
    b6205: bearing(`${ballBearing} 6205`, '6205-2RS', '7.9', { bore: '25', outer: '52', sealed: 'true' }),
    b6308: bearing(`${ballBearing} 6308`, '6308-C3', '24.5', { bore: '40', outer: '90', sealed: 'false' }),
    pillow: bearing(t('Pillow block', 'Palier à semelle'), 'UCP206', '18.2', { bore: '30', sealed: 'true' }),
    lipSeal: seal(t('Shaft seal 35×52×7', 'Joint à lèvre 35×52×7'), 'BA-35527', '4.1', { shaft: '35' }),
    faceSeal: seal(t('Mechanical seal', 'Garniture mécanique'), 'GM-024-V', '86', {
      shaft: '24',
      material: 'FKM',
    }),
    vBelt: maker('piece', 'belt', 'bearings')(t('V-belt', 'Courroie trapézoïdale'), 'SPA-1250', '12.3', {
      length: '1250',
    }),
    oilFilter: filter(t('Return filter element', 'Élément de filtre retour'), 'RF-160-10', '41', {
      rating: '10',
    }),
    airFilter: filter(t('Air intake filter', 'Filtre d’aspiration'), 'AF-2200', '33.5', { rating: '3' }),
    proximity: sensor(t('Inductive sensor M18', 'Détecteur inductif M18'), 'IS-M18-08P', '38', {
      output: 'PNP',
    }),
    transmitter: sensor(t('Pressure transmitter', 'Transmetteur de pression'), 'PT-250', '142', {
      output: '4-20 mA',
    }),
    grease: { ...lubricant(t('Lithium grease EP2', 'Graisse au lithium EP2'), 'GR-EP2', '14'), unit: 'kg' },
    gearOil: {
      ...lubricant(t('Gear oil VG 220', 'Huile pour réducteur VG 220'), 'OIL-220', '11.5', {
        food: 'true',
      }),
      unit: 'L',
    },
    hydraulicOil: {
      ...lubricant(t('Hydraulic oil HV 46', 'Huile hydraulique HV 46'), 'OIL-HV46', '4.2'),
      unit: 'L',
    },
    smallMotor: motor(`${inductionMotor} ${t('1.5', '1,5')} kW`, 'ND-90L-4', '265', {
      power: '1.5',
      speed: '1440',
    }),
    largeMotor: motor(`${inductionMotor} 15 kW`, 'ND-160L-4', '1180', {
      power: '15',
      speed: '1470',
      protection: 'IP66',
    }),
    gearbox: maker('composant', 'gearbox', 'drives')(
      t('Bevel gearbox', 'Réducteur à couple conique'),
      'ND-K47-25',
      '640',
      { torque: '400' },
    ),
    gearPump: pump(t('Gear pump', 'Pompe à engrenages'), 'HP-G32', '520', { flow: '46' }),
    waterPump: pump(t('Centrifugal pump', 'Pompe centrifuge'), 'HP-C50', '890', { flow: '500' }),
  }
}
