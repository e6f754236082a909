import type { CheckName } from '#shared/schemas/administration'

export const FAULTS: Record<CheckName, string> = {
  missingFiles: 'Missing files',
  alteredFiles: 'Altered files',
  orphanedFiles: 'Orphaned files, which no record names',
  brokenTrees: 'Machines with links that are cut off from their tree',
  misplacedLinks: 'Machines with a link under one that cannot hold it',
  mistypedValues: 'Fields with values of another type',
  danglingValues: 'Values whose field or record is gone',
  recordsOnDeleted: 'Deleted records that others still stand on',
  unbalancedStock: 'Items whose stock is not the sum of its movements',
  changedCollations: 'Sort orders whose library (ICU or libc) has changed version. Run `millwright reindex`',
}
