export const PATH_SEPARATOR = '›'

/** A location with those above it, as screens and exports write it: Hall › Line 2. */
export function pathText(names: string[] | null): string {
  return names?.join(` ${PATH_SEPARATOR} `) ?? ''
}
