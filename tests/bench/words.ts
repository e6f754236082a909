/** Random draws that repeat for one seed. */
export function randomFrom(seed) {
  let state = seed
  const next = () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32
  const below = (limit) => Math.floor(next() * limit)
  return { next, below, pick: (choices) => choices[below(choices.length)] }
}

const listOf = (text) => text.trim().split(/\s+/)

const COMMON_WORDS = listOf(`
  the of and to de in is for with la on be le check replace et grease bearing motor pump les seal belt valve oil filter
  torque bolt pressure sensor cable warning before after every hours install remove clean inspect tighten adjust supply
  voltage current speed gearbox coupling shaft chain guard switch relay fault alarm reset manual service interval spare
  order number drawing figure table page safety operator machine vérifier remplacer graisse roulement moteur pompe joint
  courroie vanne huile filtre serrage écrou pression capteur câble avant après heures nettoyer régler tension vitesse
  réducteur arbre chaîne carter relais défaut alarme entretien pièce sécurité opérateur leak noise vibration temperature
  lubrication alignment clearance housing flange gasket spring piston cylinder hydraulic pneumatic conveyor roller
  encoder inverter contactor terminal insulation fuse breaker coolant nozzle impeller diaphragm calibration tolerance
  fuite bruit température lubrification étanchéité vérin convoyeur rouleau variateur fusible disjoncteur buse membrane`)

const ONSETS = listOf('b c c d f g h l l m m n p p r r s s t t v br ch cl cr dr fl gr pl pr sh sp st tr')
const VOWELS = listOf('a a a e e e e i i i o o u é ai ea ou')
const CODAS = ['', '', '', '', ...listOf('n n r r s t l m nt st')]
const ENDINGS = ['', '', '', '', ...listOf('s s e ing ed er ion ment age al')]
const VOCABULARY_SIZE = 30_000
const SHARE_OF_REFERENCES = 0.03

export const MAKERS = listOf('SKF FAG NSK INA SEW ABB SMC IFM KSB NTN GAT PKR FST BOS REX LEN')
export const SIZES = listOf('M4 M5 M6 M8 M10 M12 M16 M20 A2 A4 DN25 DN50 DN80 24V 230V 400V 1/2 3/4 1.5 2.5')

const syllable = ({ pick }) => pick(ONSETS) + pick(VOWELS) + pick(CODAS)

export const madeUpWord = (random) =>
  Array.from({ length: 2 + Math.floor(random.next() ** 3 * 2) }, () => syllable(random)).join('') +
  random.pick(ENDINGS)

export function referenceOf({ pick, below }) {
  const number = 1000 + below(9000)
  return pick([
    () => `${pick(MAKERS)}-${number}-${pick(['2RS', 'ZZ', 'C3', 'B', 'K'])}${below(10)}`,
    () => `${pick(MAKERS)}-${number}${below(100)}`,
    () => `${100 + below(900)}.${number}.${below(100)}`,
    () => `P-${number}${below(1000)}`,
  ])()
}

/** Writes text as a language does: the nth word of the vocabulary is n times rarer than the first. */
export function writerOf(random) {
  const vocabulary = [...COMMON_WORDS, ...Array.from({ length: VOCABULARY_SIZE }, () => madeUpWord(random))]
  function word() {
    const draw = random.next()
    if (draw < SHARE_OF_REFERENCES) return referenceOf(random)
    if (draw < 1.5 * SHARE_OF_REFERENCES) return random.pick(SIZES)
    const punctuation = draw > 0.9 ? random.pick(['.', ',']) : ''
    return vocabulary[Math.floor(vocabulary.length ** random.next()) - 1] + punctuation
  }
  return (count) => Array.from({ length: count }, word).join(' ')
}
