// A label's code is the record's id, written shorter. It outlives renames, moves, replacements and restores.

export function codeOfId(id: string): string {
  const bytes = id.replaceAll('-', '').replace(/../g, (hex) => String.fromCharCode(parseInt(hex, 16)))
  return btoa(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

export function idOfCode(code: string): string {
  const bytes = atob(code.replaceAll('-', '+').replaceAll('_', '/'))
  const hex = [...bytes].map((byte) => byte.charCodeAt(0).toString(16).padStart(2, '0')).join('')
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
