// The units of a plant, by dimension. Each has its symbol, its exact size in the dimension's base unit, and its other
// spellings. A spelling that stands under two units of one dimension, such as "gal", has two meanings and is refused.
// Case, accents, spaces, dots and a plural "s" need no entry, nor does a quotient of two units, such as L/min.

/** A number, or a product and quotient of numbers, read from left to right. */
type Size = string
export type UnitEntry = [size: Size, spellings?: string, zeroAt?: Size]

const POUND = '0.45359237'
const GRAVITY = '9.80665'
const POUND_FORCE = `${POUND}*${GRAVITY}`
const US_GALLON = '0.003785411784'
const IMPERIAL_GALLON = '0.00454609'
const BTU = '1055.05585262'
const TURN = '6.283185307179586476925286766559005768394338798750211641949889184615632812572418'

export const UNIT_TABLE: Record<string, Record<string, UnitEntry>> = {
  length: {
    nm: ['1e-9', 'nanometer nanometre'],
    µm: ['1e-6', 'um micron micrometer micrometre'],
    mm: ['0.001', 'millimeter millimetre mil'],
    cm: ['0.01', 'centimeter centimetre'],
    dm: ['0.1', 'decimeter decimetre'],
    m: ['1', 'meter metre mtr'],
    km: ['1000', 'kilometer kilometre'],
    thou: ['0.0000254', 'mil'],
    in: ['0.0254', '" inch inches po pouce'],
    ft: ['0.3048', "' foot feet pi pied"],
    yd: ['0.9144', 'yard'],
    mi: ['1609.344', 'mile'],
  },
  area: {
    'mm²': ['1e-6', 'sqmm'],
    'cm²': ['1e-4'],
    'dm²': ['0.01'],
    'm²': ['1', 'sqm metrecarre metrescarres squaremeter squaremetre'],
    ha: ['1e4', 'hectare'],
    'km²': ['1e6'],
    'in²': ['0.00064516', 'sqin po2'],
    'ft²': ['0.09290304', 'sqft pi2'],
  },
  volume: {
    'mm³': ['1e-9'],
    µL: ['1e-9', 'ul'],
    mL: ['1e-6', 'milliliter millilitre'],
    'cm³': ['1e-6', 'cc'],
    cL: ['1e-5', 'centiliter centilitre'],
    dL: ['1e-4', 'deciliter decilitre'],
    L: ['0.001', 'liter litre lt ltr'],
    'dm³': ['0.001'],
    hL: ['0.1', 'hectoliter hectolitre'],
    'm³': ['1', 'kl cbm metrecube metrescubes cubicmeter cubicmetre'],
    'in³': ['0.000016387064', 'cuin po3'],
    'ft³': ['0.028316846592', 'cuft pi3'],
    'US gal': [US_GALLON, 'galus usgallon gal gallon'],
    'imp gal': [IMPERIAL_GALLON, 'galimp ukgal imperialgallon gal gallon'],
    'US fl oz': [`${US_GALLON}/128`, 'floz oz'],
    'imp fl oz': [`${IMPERIAL_GALLON}/160`, 'floz oz'],
  },
  // A gas at a reference pressure and temperature. It is no plain volume.
  normalVolume: { NL: ['0.001'], 'Nm³': ['1'] },
  mass: {
    µg: ['1e-9', 'ug'],
    mg: ['1e-6', 'milligram milligramme'],
    g: ['0.001', 'gr gm gram gramme'],
    kg: ['1', 'kilo kilogram kilogramme'],
    t: ['1000', 'tonne metricton ton'],
    oz: [`${POUND}/16`, 'ounce once'],
    lb: [POUND, 'lbm pound'],
    'short ton': [`${POUND}*2000`, 'uston ton'],
    'long ton': [`${POUND}*2240`, 'ton'],
  },
  time: {
    µs: ['1e-6', 'us'],
    ms: ['0.001', 'millisecond milliseconde'],
    s: ['1', 's sec second seconde'],
    min: ['60', 'mn minute'],
    h: ['3600', 'h hr hour heure'],
    d: ['86400', 'day j jour'],
    week: ['604800', 'wk sem semaine'],
  },
  // Months differ in length, so they convert to years alone.
  calendar: { month: ['1', 'mois'], year: ['12', 'yr an annee'] },
  count: { pcs: ['1', 'pc pce piece ea each no st stk stuck stuk szt u ud un und unit unite pz pza'] },
  'length/time': { mph: ['1609.344/3600'], kph: ['1000/3600', 'kmh'], fpm: ['0.3048/60'] },
  'volume/time': {
    lpm: ['0.001/60'],
    lph: ['0.001/3600'],
    cfm: ['0.028316846592/60', 'pcm'],
    'US gpm': [`${US_GALLON}/60`, 'gpm'],
    'imp gpm': [`${IMPERIAL_GALLON}/60`, 'igpm gpm'],
  },
  // A motor on 50 Hz may turn at 1450 rpm, so the two do not convert. "1/min" can be either.
  rotation: {
    rpm: ['1/60', 'tr/min tr/mn t/min t/mn tour/min tours/minute u/min r/min rev/min 1/min /min min-1'],
    'tr/s': ['1', 'rps rev/s 1/s /s s-1'],
    'rad/s': [`1/${TURN}`],
  },
  frequency: {
    cpm: ['1/60', '1/min /min min-1'],
    Hz: ['1', 'hertz 1/s /s s-1'],
    kHz: ['1e3'],
    MHz: ['1e6'],
    GHz: ['1e9'],
  },
  angle: { '°': ['1', 'deg degree degre'], rad: [`360/${TURN}`, 'radian'] },
  temperature: {
    K: ['1', 'kelvin °k'],
    '°C': ['1', 'c degc celsius degrecelsius degrescelsius', '273.15'],
    '°F': ['5/9', 'f degf fahrenheit', '459.67'],
  },
  force: {
    mN: ['0.001'],
    N: ['1', 'newton'],
    daN: ['10'],
    kN: ['1e3', 'kilonewton'],
    MN: ['1e6'],
    kgf: [GRAVITY, 'kp'],
    lbf: [POUND_FORCE],
  },
  torque: {
    'N·mm': ['0.001'],
    'mN·m': ['0.001'],
    'N·cm': ['0.01'],
    'N·m': ['1', 'nm newtonmeter newtonmetre'],
    'daN·m': ['10', 'mdan'],
    'kN·m': ['1e3'],
    'MN·m': ['1e6'],
    'kgf·cm': [`${GRAVITY}/100`, 'kgcm'],
    'kgf·m': [GRAVITY, 'kgm mkg'],
    'lbf·in': [`${POUND_FORCE}*0.0254`, 'inlbf inlb lbin'],
    'lbf·ft': [`${POUND_FORCE}*0.3048`, 'ftlbf ftlb lbft lbpi'],
  },
  'force/area': {
    Pa: ['1', 'pascal'],
    hPa: ['100'],
    kPa: ['1e3'],
    MPa: ['1e6'],
    GPa: ['1e9'],
    mbar: ['100', 'millibar'],
    bar: ['1e5'],
    atm: ['101325'],
    psi: [`${POUND_FORCE}/0.00064516`, 'lb/in2 lb/po2'],
    ksi: [`${POUND_FORCE}*1000/0.00064516`],
    'kgf/cm²': [`${GRAVITY}*1e4`, 'kg/cm2'],
    Torr: ['101325/760'],
    mmHg: ['133.322387415'],
    inHg: ['133.322387415*25.4'],
    'mmH₂O': [GRAVITY, 'mmce mmwc'],
    'cmH₂O': [`${GRAVITY}*10`],
    'mH₂O': [`${GRAVITY}*1000`, 'mce mwc'],
    'inH₂O': [`${GRAVITY}*25.4`, 'inwc'],
  },
  // These say what they are measured from, which a plain bar does not.
  gaugePressure: { barg: ['1e5'], psig: [`${POUND_FORCE}/0.00064516`] },
  absolutePressure: { bara: ['1e5'], psia: [`${POUND_FORCE}/0.00064516`] },
  energy: {
    mJ: ['0.001'],
    J: ['1', 'joule'],
    kJ: ['1e3'],
    MJ: ['1e6'],
    GJ: ['1e9'],
    mWh: ['3.6'],
    Wh: ['3600'],
    kWh: ['3.6e6'],
    MWh: ['3.6e9'],
    GWh: ['3.6e12'],
    kcal: ['4186.8'],
    Btu: [BTU],
  },
  'energy/time': {
    mW: ['0.001'],
    W: ['1', 'watt'],
    kW: ['1e3', 'kilowatt'],
    MW: ['1e6', 'megawatt'],
    GW: ['1e9'],
    hp: [`${POUND_FORCE}*0.3048*550`, 'bhp horsepower'],
    ch: [`${GRAVITY}*75`, 'cv ps pk cheval chevaux'],
  },
  // Apparent and reactive power convert to watts only through a power factor.
  apparentPower: { VA: ['1'], kVA: ['1e3'], MVA: ['1e6'] },
  reactivePower: { var: ['1'], kvar: ['1e3'], Mvar: ['1e6'] },
  voltage: { µV: ['1e-6', 'uv'], mV: ['0.001', 'millivolt'], V: ['1', 'volt'], kV: ['1e3', 'kilovolt'] },
  current: { µA: ['1e-6', 'ua'], mA: ['0.001', 'milliamp milliampere'], A: ['1', 'amp ampere'], kA: ['1e3'] },
  charge: { mAh: ['0.001'], Ah: ['1'] },
  resistance: {
    mΩ: ['0.001', 'milliohm'],
    Ω: ['1'],
    kΩ: ['1e3'],
    MΩ: ['1e6', 'megohm megaohm'],
    GΩ: ['1e9'],
  },
  conductance: { µS: ['1e-6', 'us'], mS: ['0.001'], S: ['1', 'siemens'] },
  capacitance: { pF: ['1e-12'], nF: ['1e-9'], µF: ['1e-6', 'uf'], mF: ['0.001'], F: ['1', 'farad'] },
  inductance: { nH: ['1e-9'], µH: ['1e-6', 'uh'], mH: ['0.001'], H: ['1', 'henry'] },
  dynamicViscosity: { 'mPa·s': ['0.001'], cP: ['0.001', 'cpo centipoise'], 'Pa·s': ['1'] },
  'area/time': { cSt: ['1e-6', 'centistoke'] },
}

/** Spellings that are often typed in the wrong case, with each unit that they may mean. */
export const DOUBTFUL_CASES: Record<string, string[]> = {
  k: ['K', '1000'],
  MV: ['mV', '1000 kV'],
  Mv: ['mV', '1000 kV'],
  Mg: ['mg', 't'],
  mPa: ['MPa', '0.001 Pa'],
  mHz: ['MHz', '0.001 Hz'],
  mVA: ['MVA', '0.001 VA'],
  MOHM: ['mΩ', 'MΩ'],
  MF: ['µF', 'mF'],
  mf: ['µF', 'mF'],
}
