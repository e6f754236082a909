import { LIMITS } from '#shared/limits'
import { id as idSchema } from '#shared/schemas/common'
import { nameKey } from '../table/name-key'
import type { ImportRow } from './import-row'

/** Which item a row is about. */
export interface Identity {
  name: string | undefined
  reference: string | undefined
  id: string | undefined
  /** Set if the id was generated to tell this row from others of the same name, and did not come from the file. */
  isTwin?: boolean
}

export function identityOf(row: ImportRow): Identity {
  const givenId = row.text('id')
  const id = givenId ? idSchema.safeParse(givenId).data : undefined
  // A reference such as "N/A" counts as empty, unless the row has an id: then it is our own export of a real reference.
  const reference = (id ? row.text('reference') : row.label('reference')) ?? undefined
  // If the name is the error of a failed formula, the row is identified by its reference.
  const cell = row.cells[row.columns('name')[0]?.index ?? -1]
  const isLost = reference !== undefined && typeof cell === 'object' && cell.kind === 'error'
  return {
    name: isLost ? undefined : shortened(row, row.text('name', LIMITS.longTextLength) ?? undefined),
    reference,
    id,
  }
}

export function namedOnly(name: string): Identity {
  return { name, reference: undefined, id: undefined }
}

export function identityKey({ id, reference, name }: Identity): string {
  return id ?? nameKey(reference ?? `|${name}`)
}

function shortened(row: ImportRow, name: string | undefined): string | undefined {
  if (name === undefined || name.length <= LIMITS.nameLength) return name
  row.note('name', 'nameShortened', { limit: LIMITS.nameLength })
  return `${name.slice(0, LIMITS.nameLength - 1).replace(/\p{Surrogate}$/u, '')}…`
}
