/** The keys of PostgreSQL advisory locks, in one place so that no two collide. */
export const LOCKS = {
  migration: 7_110_001,
  plantShape: 7_110_002,
  /** Held shared by whatever must see every file stay, such as a backup. */
  sweep: 7_110_003,
} as const
