import { CRITICALITIES, type Criticality } from '#shared/choices'
import { ITEM_KINDS, type ItemKind } from '#shared/kinds'
import { headerKey } from '#server/features/exchange/spreadsheets/headers/read-header'

// The words that cells use for the few values that are a fixed choice, such as a kind or a criticality.

const KIND_WORDS: Record<ItemKind, string> = {
  machine:
    'machine, maschine, asset, equipement, equipment, anlage, maquina, equipo, equipamento, macchina, maszyna',
  composant:
    'composant, component, assembly, subassembly, sub assembly, ensemble, sous ensemble, baugruppe, komponente, componente, conjunto, subconjunto, assieme, samenstelling, podzespol',
  piece:
    'piece, part, spare, spare part, piece detachee, teil, ersatzteil, einzelteil, pieza, repuesto, peca, ricambio, onderdeel, czesc',
  product:
    'product, produit, consumable, consommable, produkt, verbrauchsmaterial, betriebsstoff, producto, consumible, consumivel',
}

const CRITICALITY_WORDS: Record<Criticality, string> = {
  A: 'a, high, very high, critical, vital, haute, haut, elevee, forte, critique, hoch, kritisch, alta, alto, critico, critica, hoog, kritiek, wysoka, krytyczna',
  B: 'b, medium, moderate, normal, important, moyenne, moyen, mittel, media, medio, gemiddeld, midden, srednia',
  C: 'c, low, very low, minor, non critical, basse, bas, faible, niedrig, gering, baja, bajo, baixa, baixo, bassa, basso, laag, niska',
}

export function kindOfWord(word: string): ItemKind | undefined {
  const singular = headerKey(word).replace(/s$/, '')
  return ITEM_KINDS.find((kind) => KIND_WORDS[kind].split(', ').includes(singular))
}

/** Numbers are not read: plants count both up and down. "A - High" and "Class A" are. */
export function criticalityOfWord(word: string): Criticality | undefined {
  const key = headerKey(word)
  const spellings = [key, key.replace(/^(\d|class\w*|clase|klasse) /, ''), /^([abc]) /.exec(key)?.[1] ?? '']
  return CRITICALITIES.find((letter) =>
    CRITICALITY_WORDS[letter].split(', ').some((known) => spellings.includes(known)),
  )
}

/** A level as it is written: `2`, `2.0`, or SAP's `..2`. */
export function levelOfText(text: string): number | undefined {
  const digits = /^[.\s_*-]*(\d{1,3})([.,]0+)?[.\s]*$/.exec(text)?.[1]
  return digits === undefined ? undefined : Number(digits)
}
