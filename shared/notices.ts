import type { Role } from './roles'

export const NOTICE_KINDS = [
  'assigned',
  'mentioned',
  'fault',
  'request',
  'due',
  'overdue',
  'lowStock',
  'imported',
  'backupFailed',
] as const
export type NoticeKind = (typeof NOTICE_KINDS)[number]

/** The kinds that are not for everyone. */
export const NOTICE_AUDIENCES: Partial<Record<NoticeKind, { role: Role; needsAllSites?: true }>> = {
  lowStock: { role: 'manager' },
  imported: { role: 'manager', needsAllSites: true },
  backupFailed: { role: 'admin', needsAllSites: true },
}

export const MAIL_TIMINGS = ['never', 'atOnce', 'digest'] as const
export type MailTiming = (typeof MAIL_TIMINGS)[number]

/** When the digest leaves, on the reader's clock. */
export const DIGEST_TIME = '07:00'

export const MAIL_SECURITIES = ['starttls', 'tls', 'none'] as const
