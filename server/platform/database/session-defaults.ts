import type postgres from 'postgres'
import { OperatorError } from '../errors'
import { withConnection } from './client'

// The driver cannot run a statement on each new connection, and a pooler refuses settings in the startup packet.
// So what every session needs is stored as the default of Millwright's role in its database.

/**
 * Sets the role's defaults: tables are created in `public`, extensions are found in any schema, and JIT compilation
 * is off.
 */
export async function ensureSessionDefaults(): Promise<void> {
  const lacking = await withConnection(async (sql) => {
    const wanted = await lackingDefaults(sql)
    for (const [name, value] of Object.entries(wanted)) {
      const [row] =
        await sql`select format('alter role current_user in database %I set ', current_database()) as start`
      // Two servers that start together may collide here. The error is ignored, since the other server has set the
      // same value.
      await sql.unsafe(`${row?.start}${name} = ${value}`).catch(() => undefined)
    }
    // A pooler would hand this session out again, with its old defaults.
    if (Object.keys(wanted).length > 0)
      await sql`select pg_terminate_backend(pg_backend_pid())`.catch(() => undefined)
    return wanted
  })
  if (!lacking.search_path) return
  const { search_path: path } = await withConnection(lackingDefaults)
  if (path)
    throw new OperatorError(
      `Millwright needs the search path "${path}", and could not set it for its role. ` +
        'Take any search_path out of DATABASE_URL, and have a pooler reconnect to PostgreSQL.',
    )
}

async function lackingDefaults(sql: postgres.Sql): Promise<{ search_path?: string; jit?: string }> {
  const [state] = await sql<{ path: string; isOnPath: boolean; compiles: boolean }[]>`
    with needed as (
      select nspname from pg_extension join pg_namespace on pg_namespace.oid = extnamespace
      where extname in ('pg_trgm', 'unaccent') and nspname not in ('public', 'pg_catalog')
    )
    select concat_ws(', ', 'public', (select string_agg(distinct quote_ident(nspname), ', ') from needed)) as path,
      current_schema() is not distinct from 'public' and array(select nspname from needed) <@ current_schemas(false) as "isOnPath",
      current_setting('jit')::boolean as compiles`
  return {
    ...(state && !state.isOnPath && { search_path: state.path }),
    // Compiling a query to machine code costs more than any of ours takes.
    ...(state?.compiles && { jit: 'off' }),
  }
}

/** Since PostgreSQL 15, only the owner of a database may create in `public` unless that is granted. */
export async function assertCanCreateTables(sql: postgres.Sql): Promise<void> {
  const [role] = await sql<{ name: string; database: string; isAllowed: boolean }[]>`
    select quote_ident(current_user) as name, quote_ident(current_database()) as database,
      has_schema_privilege('public', 'create') as "isAllowed"`
  if (role && !role.isAllowed)
    throw new OperatorError(
      `The user of DATABASE_URL may not create tables in the schema public. Have an administrator run: ` +
        `ALTER DATABASE ${role.database} OWNER TO ${role.name};`,
    )
}
