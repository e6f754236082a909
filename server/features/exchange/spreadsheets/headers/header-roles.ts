import type { Target } from '#shared/choices'
import { matcherOf, type Rule } from './header-rules'
import type { Concept } from './vocabulary'

/** Columns that are recognised only so that they are not taken for something else. */
export type SideRole = 'rowNumber' | 'lineTotal' | 'pricePer'
export type Role = Exclude<Target, 'ignore' | 'field'> | SideRole

/** Whether a sheet's rows are machines, or things that go into machines. */
export type Subject = 'machines' | 'parts'

const THING = 'item entry material child own current'
const KEY = 'number|code|reference|id'
const ANY_KEY = 'number code reference id'
const MONEY = 'currency tax purchase current item entry material asset'

const RULES: Rule<Role, Subject>[] = [
  ['name', 1, 'name', `${THING} short description`],
  ['name', 0.95, 'description short', `${THING} asset`],
  ['name', 0.8, 'description item|entry|material|child', `${THING} specification`],
  ['name', 0.75, 'description', 'specification'],
  ['name', 0.55, 'entry|child', 'item entry child material'],
  ['name', 0.55, 'item', 'item material', 'parts'],
  ['name', 0.35, 'item', '', 'machines'],
  ['name', 0.5, 'material'],
  ['name', 0.4, 'name|description item', 'name description number code type model'],
  ['name', 0.35, 'description|name long', THING],
  ['name', 0.5, 'name|description', `${THING} name description specification model trait`],
  ['name', 1.05, 'name asset', `${THING} short description type`, 'machines'],
  ['name', 0.85, 'description asset', `${THING} type`, 'machines'],
  ['name', 0.7, 'asset', 'item entry assembly', 'machines'],
  ['name', 0.6, 'name|description asset', `${THING} name description`, 'parts'],
  ['name', 0.35, 'asset|assembly', 'asset assembly name item', 'parts'],

  ['reference', 1, 'reference', `${THING} number code`],
  ['reference', 1, `own ${KEY}`, `${THING} ${ANY_KEY}`],
  ['reference', 0.98, 'item|entry|material code', `${THING} ${ANY_KEY}`],
  ['reference', 0.95, 'item|material|child number|code', `${THING} ${ANY_KEY}`],
  ['reference', 0.93, 'entry number', `${THING} ${ANY_KEY}`],
  ['reference', 0.85, 'tag', `${THING} ${ANY_KEY} asset`],
  ['reference', 0.8, 'code', `${THING} ${ANY_KEY}`],
  ['reference', 0.8, `stock ${KEY}`, `${THING} ${ANY_KEY} asset`],
  ['reference', 0.6, 'item|entry|material|child id', `${THING} ${ANY_KEY}`],
  ['reference', 0.6, 'item|entry|material|child', THING],
  ['reference', 0.52, 'barcode', `${THING} ${ANY_KEY} asset`],
  ['reference', 0.5, 'id', 'number'],
  ['reference', 0.5, 'catalogue', `${THING} ${ANY_KEY}`],
  ['reference', 0.4, 'number'],
  ['reference', 0.3, `drawing ${KEY}`, ANY_KEY, 'parts'],
  ['reference', 1, `asset ${KEY}|tag`, `${THING} ${ANY_KEY} tag`, 'machines'],
  ['reference', 0.7, 'asset', '', 'machines'],
  ['reference', 0.5, `asset ${KEY}`, `${THING} ${ANY_KEY}`, 'parts'],

  ['description', 0.8, 'description', `${THING} long asset`],
  ['description', 0.6, 'note', `${THING} asset`],
  ['category', 1, 'category name', `${THING} asset`],
  ['category', 0.9, 'category', `${THING} asset description type`],
  ['category', 0.6, 'type item|entry|material|asset', `${THING} asset name description`],
  ['category', 0.55, 'type', 'name description'],
  ['category', 0.4, 'category code', `${THING} asset`],

  ['price', 1.05, 'price unit|each|pieces', `${MONEY} unit each`],
  ['price', 1, 'price', MONEY],
  ['price', 0.9, 'value|amount unit|each|pieces', `${MONEY} unit each price`],
  ['price', 0.9, 'currency unit|each|pieces', `${MONEY} unit each pieces`],
  ['price', 0.7, 'price supplier|event', MONEY],
  ['price', 0.6, 'value purchase', MONEY],
  ['price', 0.5, 'value', MONEY],
  ['price', 0.5, 'price sale', `${MONEY} unit each`],
  ['price', 0.5, 'price total', MONEY, 'machines'],
  ['lineTotal', 0.9, 'total price|value|amount|currency', `${MONEY} price value amount stock zone`, 'parts'],
  ['lineTotal', 0.9, 'value stock', `${MONEY} total`, 'parts'],
  ['lineTotal', 0.55, 'total|value|amount', 'currency tax zone', 'parts'],
  ['pricePer', 0.6, 'price unit'],
  ['pricePer', 0.5, 'each'],

  ['supplier', 1, 'supplier', 'name description'],
  ['supplier', 0.9, 'supplier maker', 'name'],
  [
    'supplierReference',
    1,
    'supplier reference|item|entry|material|catalogue',
    `${THING} ${ANY_KEY} catalogue`,
  ],
  ['supplierReference', 0.6, 'supplier number|code', ANY_KEY],
  ['manufacturer', 1, 'maker', 'name asset description'],
  [
    'manufacturerReference',
    1,
    'maker reference|item|entry|catalogue',
    `${THING} ${ANY_KEY} catalogue`,
    'parts',
  ],
  ['manufacturerReference', 1, 'maker reference|item', `item ${ANY_KEY}`, 'machines'],
  ['manufacturerReference', 0.6, 'maker number|code', ANY_KEY, 'parts'],

  ['stock', 1.05, 'stock current|total', 'current total quantity amount item entry unit store', 'parts'],
  ['stock', 1, 'stock', 'quantity amount item entry unit store level pieces', 'parts'],
  ['stock', 0.9, 'quantity current|store', 'current store total item entry', 'parts'],
  ['stock', 0.45, 'stock opening', 'quantity', 'parts'],
  ['minimum', 1, 'minimum', 'stock quantity pieces amount level unit store item', 'parts'],
  ['bin', 1, 'bin', `location store name stock position ${ANY_KEY}`, 'parts'],
  [
    'bin',
    0.8,
    'location store|stock|item|entry',
    `store stock item entry name description ${ANY_KEY}`,
    'parts',
  ],
  ['bin', 0.7, 'location', `name description current ${ANY_KEY}`, 'parts'],
  ['bin', 0.65, 'store', `name description position ${ANY_KEY}`, 'parts'],

  ['quantity', 1, 'quantity|pieces', 'item entry child material each assembly asset required bom', 'parts'],
  ['quantity', 0.9, 'quantity unit', 'item entry each required', 'parts'],
  ['quantity', 0.7, 'quantity total', 'item entry required', 'parts'],
  ['quantity', 0.6, 'amount|required', 'amount required total', 'parts'],
  ['quantity', 0.5, 'unit', 'total number', 'parts'],
  ['quantity', 0.45, 'number', 'item entry', 'parts'],
  ['quantity', 0.35, 'total|current', '', 'parts'],
  ['unit', 1, 'unit', 'quantity stock item entry child name', 'parts'],

  ['site', 1, 'site', `name description ${ANY_KEY}`],
  ['location', 1, 'location', 'name description asset current zone job event', 'machines'],
  ['location', 0.9, 'functional', `location ${ANY_KEY}`, 'machines'],
  ['location', 0.8, 'zone', 'name description current number', 'machines'],
  ['location', 0.6, `location|zone ${KEY}`, 'location zone asset', 'machines'],
  ['location', 0.6, 'functional description|name', '', 'machines'],
  ['location', 0.55, 'store', 'location name current', 'machines'],
  ['criticality', 1, 'criticality', 'asset level category code'],
  ['retired', 1, 'retired', 'asset', 'machines'],

  ['level', 1, 'level', 'bom assembly number entry outline'],
  ['outline', 1, 'outline', 'number level code'],
  ['parent', 1, 'parent', `${THING} ${ANY_KEY} asset assembly name tag`],
  ['parent', 0.6, 'parent description', `${THING} asset assembly`],
  ['parent', 0.7, 'assembly', `${ANY_KEY} name item`],
  ['machine', 1, 'asset', 'name', 'parts'],
  ['machine', 0.7, 'asset', `${ANY_KEY} description tag model type`, 'parts'],
  ['kind', 1, 'kind', 'item'],
  ['kind', 0.6, 'type', 'item entry'],
  ['rowNumber', 0.9, 'position|number|entry|id', 'position number entry id serial'],
  ['rowNumber', 0.9, 'serial|zone|order', 'number'],
]

/** These concepts appear in all kinds of header. */
const INCIDENTAL: Concept[] = [
  'trait',
  'specification',
  'long',
  'short',
  'current',
  'own',
  'maintenance',
  'purchase',
]

/** What a header may mean, and how surely. "Description 2" is a second choice, but every "Supplier 2" is a supplier. */
export const rolesOf = matcherOf(RULES, INCIDENTAL, (role) => role.startsWith('supplier'))
