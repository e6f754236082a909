import type { PRIORITIES, TaskType } from '#shared/choices'
import { headerKey } from '#server/features/exchange/spreadsheets/headers/read-header'

/** Where a task stands, in one word. */
export const STANDINGS = ['open', 'in_progress', 'held', 'finished', 'skipped', 'cancelled'] as const
export type Standing = (typeof STANDINGS)[number]
type Priority = (typeof PRIORITIES)[number]

/** Gives the meaning of the first list that has the start of a word of a text. A trailing space asks for a whole word. */
function readerOf<Meaning>(lists: [Meaning, string][]): (text: string) => Meaning | undefined {
  const patterns = lists.map(([meaning, starts]) => [meaning, new RegExp(` (${starts})`)] as const)
  return (text) => {
    const words = ` ${headerKey(text.slice(0, 200))} `
    return patterns.find(([, pattern]) => pattern.test(words))?.[0]
  }
}

export const standingOfWord = readerOf<Standing>([
  [
    'cancelled',
    'canc|can $|void|reject|declin|duplicate|dlfl|annul|refus|storn|abgebro|abgelehnt|anulad|rechaz|geannul',
  ],
  ['skipped', 'skip|missed|saute|ubersprungen|omitid'],
  ['open', '(not|non|no|nicht|nao|pas) |incomplet|unfinished|unresolved|unassigned'],
  [
    'finished',
    'done|comp |complet|clos|clsd|teco|cnf |finish|resolv|fixed|repaired|solved|yes $|ok $|termin|clotur|realis|fait|effectu|resolu|solde|oui $|erledigt|abgeschl|geschlossen|fertig|behoben|tabg|cerrad|finaliz|realizad|ejecutad|resuelt|hecho|si $|conclu|fechad|encerrad|execut|chius|eseguit|gereed|afgerond|selesai|zakoncz',
  ],
  [
    'held',
    'hold|onhold|waiting|awaiting|wmatl|suspend|defer|postpon|paus|attente|reporte|wartet|zuruckgestellt|espera|aguard|sospes',
  ],
  [
    'in_progress',
    'in ?progress|inprg|wip |started|ongoing|working|active|pcnf|en cours|in (arbeit|bearbeitung|corso)|proceso|en curso|progreso|ejecucion|andamento',
  ],
  [
    'open',
    'open|new |to ?do|pending|request|schedul|plann|assigned|approved|appr |wappr|wsch|crtd|rel |overdue|due |backlog|a faire|ouvert|nouve|planifi|prevu|offen|neu |geplant|abiert|pendiente|programad|nuev|abert|pendente|apert',
  ],
])

export const typeOfWord = readerOf<TaskType>([
  [
    'fault',
    'unplanned|unscheduled|(non|no|nao) (plan|program)|correct|corret|corr $|curati|break|reactiv|emergen|fault|failure|repair|cm |em |bd |bdm |mc $|panne|depann|repar|storung|instandsetz|ungeplant|korrekt|averia|falla|falha|guasto|storing|awari',
  ],
  [
    'planned',
    'prevent|prev |planned|schedul|predict|preditiv|inspec|routine|calibrat|lubric|overhaul|service $|condition|pm |ppm |pdm |mp |planifi|systemati|reglementaire|controle|graissage|wartung|inspekt|geplant|prufung|programad|rutina|ispezion|przeglad',
  ],
  [
    'other',
    'other|improve|project|modif|install|general|misc|autre|amelior|sonstig|otro|mejora|outro|melhoria|altro',
  ],
])

/** A bare number is left alone: some programs count up from the most urgent, and others from the least. */
export const priorityOfWord = readerOf<Priority>([
  [
    'urgent',
    'urgen|critic|critiq|emergen|immediat|very high|highest|tres haut|dringend|kritisch|sofort|sehr hoch|muy alta',
  ],
  ['high', 'high|important|haut|elev|hoch|alt[ao] |hoog|wysok|tinggi'],
  ['low', 'low|minor|bas |basse|faible|niedrig|gering|baj[ao] |baix|bass[ao]|laag|nisk|rendah'],
  ['normal', 'norm|med|moderat|standard|routine|none|moyen|mittel|sredni|sedang'],
])
