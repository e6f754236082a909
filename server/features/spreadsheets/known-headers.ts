import { ITEM_KINDS, type ItemKind } from '#shared/kinds'
import { TARGETS, type Target } from '#shared/choices'
import { foldText } from '#shared/text/fold-text'

/** For each target, its headers in English, French and German. Of two in one sheet, the earlier here wins. */
const HEADERS: Record<Exclude<Target, 'field'>, string> = {
  name: 'name, nom, designation, bezeichnung, benennung, libelle, intitule, part name, item name, asset name, product name, component name, machine name, child name, nom de la piece, nom de la machine, nom du produit, nom du composant, nom de l article, designation article, libelle article, artikelbezeichnung, artikelname, teilename, kurztext, materialkurztext, objektkurztext, bezeichnung 1, artikelbezeichnung 1, designation 1, libelle 1, title, titre',
  reference:
    'reference, ref, referenz, ipn, internal part number, part number, part no, part nr, pn, p n, asset tag, item number, item no, item code, part code, code article, reference article, ref article, reference interne, ref interne, n article, no article, numero d article, numero de piece, artikelnummer, artikel nr, art nr, teilenummer, teile nr, sachnummer, materialnummer, objektnummer, material number, sku, child reference, child part number, child part, child item, ref enfant, reference enfant, code, barcode, code barres',
  description:
    'description, beschreibung, descriptif, part description, notes, note, asset notes, comment, comments, commentaire, commentaires, remarque, remarques, observations, bemerkung, bemerkungen',
  category: 'category name, category, categorie, kategorie, famille, family, warengruppe, asset category',
  price:
    'price, prix, preis, unit price, prix unitaire, prix ht, prix unitaire ht, pu, pu ht, einzelpreis, stuckpreis, unit cost, cout unitaire, cost, cout, kosten, purchase cost, purchase price, acquisition cost, cout d acquisition, prix d achat, prix d achat ht, prix achat, prix achat ht, pa ht, einkaufspreis, ek preis, ek, gleitender preis, tarif',
  site: 'site, usine, plant, werk, standort, location name, nom de l emplacement, atelier',
  supplier:
    'supplier, fournisseur, lieferant, vendor, suppliers, fournisseurs, vendors, supplier name, nom fournisseur, nom du fournisseur, lieferant name',
  supplierReference:
    'supplier reference, supplier ref, reference fournisseur, ref fournisseur, spn, supplier part number, supplier sku, bestellnummer, lieferantenartikelnummer',
  manufacturer:
    'manufacturer, fabricant, hersteller, constructeur, marque, brand, manufacturer name, nom fabricant, hersteller name',
  manufacturerReference:
    'manufacturer reference, reference fabricant, ref fabricant, reference constructeur, mpn, manufacturer part number, herstellernummer, herstellerteilenummer, herstellerartikelnummer',
  id: 'millwright id',
  stock:
    'stock, in stock, en stock, total stock, total in stock, stock actuel, quantite en stock, qte en stock, on hand, bestand, lagerbestand, frei verwendbar',
  bin: 'bin, casier, storage location, lagerort, lagerplatz, fach, default location name, shelf, rayon, area, zone',
  minimum:
    'minimum, min, mini, minimum stock, min stock, stock mini, stock minimum, stock min, minimum quantity, min quantity, min qty, quantite minimale, minamount, mindestbestand, seuil, reorder level, reorder point',
  level: 'level, niveau, niv, lvl, bom level, ebene, stufe, indent',
  outline: 'outline, outline number, wbs, hierarchy, hierarchie, arborescence, gliederung',
  parent:
    'parent, parent reference, parent ref, parent part number, parent part, parent item, parent name, parent asset, equipement parent, reference parent, ref parent, pere, ubergeordnet, oberteil, eltern, compose, article compose, baugruppe',
  machine: 'machine, maschine, equipement, equipment, anlage',
  kind: 'kind, nature, art',
  quantity: 'quantity, quantite, qty, qte, qty per, menge, anzahl, nombre, nb',
  unit: 'unit, unite, einheit, um, uom, me, units, unit of measure',
  place: 'place, emplacement prevu',
  nameOverride: 'name on this machine, nom sur cette machine',
  referenceOverride: 'reference on this machine, reference sur cette machine',
  priceOverride: 'price on this machine, prix sur cette machine',
  ignore:
    'import problems, problemes d import, id, pk, part id, category id, total, line total, montant, montant total, gesamt, gesamtpreis, created at, updated at, created, updated, n, no, nr, row, line, ligne',
}

/** Headers whose meaning depends on the sheet: the name or the reference; the site or the bin. */
export const VAGUE_IDENTITY = [
  'item',
  'part',
  'article',
  'artikel',
  'teil',
  'piece',
  'component',
  'composant',
  'product',
  'produit',
  'asset',
  'child',
  'enfant',
  'komponente',
]
export const VAGUE_LOCATION = ['location', 'emplacement', 'localisation', 'lieu', 'ort']

/** How many items a row's price is for. */
export const PRICE_UNIT = ['preiseinheit', 'price unit', 'unite de prix']

const KIND_WORDS: Record<ItemKind, string> = {
  machine: 'machine, maschine, asset, equipement, equipment, anlage',
  composant:
    'composant, component, assembly, subassembly, sub assembly, ensemble, sous ensemble, baugruppe, komponente',
  piece: 'piece, part, spare, spare part, piece detachee, teil, ersatzteil, einzelteil',
  product: 'product, produit, consumable, consommable, produkt, verbrauchsmaterial',
}

export function headerKey(header: string): string {
  return foldText(header)
    .replace(/n[°º]/, 'n ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
}

/** Splits `Diamètre (mm)` into its name and its unit. */
export function splitUnit(header: string): { name: string; unit: string | null } {
  const [, name, unit] = /^(.*\S)\s*[([]\s*(?:en |in )?([^()[\]]{1,30}?)\s*[)\]]$/s.exec(header) ?? []
  return name && unit ? { name, unit } : { name: header, unit: null }
}

const BY_HEADER = new Map(
  TARGETS.flatMap((target) =>
    target === 'field'
      ? []
      : HEADERS[target].split(', ').map((header, rank) => [header, { target, rank }] as const),
  ),
)

/** A column in k€ or M$ does not hold the price as it stands. */
const IN_THOUSANDS = /^([kmt]\s?(\p{Sc}|eur|usd|chf)|mill|tsd|thousand)/iu

/** What a header usually means. `Supplier 2` means what `Supplier` does, and `Prix (€)` what `Prix` does. */
export function meaningOf(header: string): { target: Target; rank: number } | undefined {
  const whole = BY_HEADER.get(headerKey(header).replace(/(?<=(supplier|fournisseur|reference)) \d+$/, ''))
  const { name, unit } = splitUnit(header)
  const bare = unit && IN_THOUSANDS.test(unit) ? undefined : BY_HEADER.get(headerKey(name))
  return (
    whole ??
    (bare && ['price', 'priceOverride', 'quantity', 'stock'].includes(bare.target) ? bare : undefined)
  )
}

/** Such as "Article parent" or "Übergeordnetes Equipment". A parent's id is another program's, and names no row. */
export function namesParent(key: string): boolean {
  return /\b(parente?|pere|ubergeordnet\w*)\b/.test(key) && !/\b(id|categor\w*|site|location)\b/.test(key)
}

export function countKnownHeaders(texts: string[]): number {
  const isKnown = (text: string): boolean =>
    text.length < 60 &&
    ((meaningOf(text)?.target ?? 'ignore') !== 'ignore' || VAGUE_IDENTITY.includes(headerKey(text)))
  return new Set(texts.filter(isKnown)).size
}

export function kindOfWord(word: string): ItemKind | undefined {
  return ITEM_KINDS.find((kind) => KIND_WORDS[kind].split(', ').includes(headerKey(word).replace(/s$/, '')))
}
