import type { Storage } from 'unstorage'

export interface Store {
  storage: Storage
  /** Every object, by its path. unstorage's own listing neither pages nor keeps to a prefix on S3. */
  listPaths: () => Promise<string[]>
}
