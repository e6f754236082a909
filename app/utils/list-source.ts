/** A list of the API. `row` is never set: it carries the type of the rows to the components that show them. */
export interface ListSource<T> {
  path: string
  query?: Query
  row?: T
}

export function listOf<Path extends string, Given extends Query>(
  path: KnownPath<'GET', Path>,
  query?: KnownQuery<Path, Given>,
): ListSource<RowOf<Path>> {
  return { path, query }
}
