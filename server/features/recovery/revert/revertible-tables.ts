import { sql, type SQL } from 'drizzle-orm'
import { snakeCase } from '#shared/text/snake-case'
import { RECORD_TABLES, REFERENCES, type RecordTable } from '#server/features/records/kinds/record-tables'

/** The tables whose rows can be put back. Each stands after those that it refers to. */
export const REVERTIBLE_TABLES = RECORD_TABLES.filter(({ revert }) => revert)
export const REVERTIBLE_REFERENCES = REFERENCES.filter(({ target }) => target.revert)

const BOOKKEEPING = ['id', 'version', 'createdAt', 'updatedAt', 'searchExtra']

/** The columns that history keeps. */
export function contentColumns({ columns }: RecordTable): SQL {
  const keys = Object.keys(columns).filter((key) => !BOOKKEEPING.includes(key) && !columns[key]?.generated)
  return sql.join(
    keys.map((key) => sql.identifier(snakeCase(key))),
    sql`, `,
  )
}
