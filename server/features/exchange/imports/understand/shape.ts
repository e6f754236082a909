import type { ImportKind } from '#shared/choices'
import { columnFor, type Column } from './column'

/** A flat `list`, a tree of `parts`, or a tree of `assets`, where all that stands under a machine is a component. */
export type Shape = 'list' | 'parts' | 'assets'

export const TREE_TARGETS = ['level', 'outline', 'parent', 'tier', 'machine'] as const

export function shapeOf(kind: ImportKind, columns: Column[]): Shape {
  if (kind === 'structure') return 'parts'
  const hasTree = TREE_TARGETS.some((target) => columnFor(columns, target)?.filled.length)
  return kind === 'machine' && hasTree ? 'assets' : 'list'
}
