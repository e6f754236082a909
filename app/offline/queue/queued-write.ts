import type { ErrorBody } from '#shared/schemas/common'
import type { Task } from '#shared/schemas/tasks'

export type WriteKind = 'fault' | 'photo' | 'comment' | 'step' | 'timer' | 'reading' | 'take' | 'finish'

/** A request, and what is needed to show it to its user. */
export interface NewWrite {
  kind: WriteKind
  method: 'POST' | 'PATCH'
  path: string
  body: Record<string, unknown>
  /** With files, the request is a form, and they are its part of this name. */
  upload?: { part: string; files: File[] }
  /** The record that it is about. A refused write holds back the later ones of its subject. */
  subjectId: string
  /** What the user entered, in words. */
  text: string
  /** Stands for the id of the record that it creates, until the server gives one. */
  localId?: string
  /** The task that it creates, as it shows meanwhile. */
  preview?: Task
  machineId?: string | null
  /** The draft that it is made of. */
  draftName?: string
}

/**
 * Devices keep these across upgrades of the app. So a property may be added, but none may be renamed or change its
 * meaning. The request itself stays valid, since released routes keep working.
 */
export interface QueuedWrite extends NewWrite {
  /** Its place in the queue. */
  position: number
  /** Its idempotency key. */
  key: string
  userId: string
  queuedAt: number
  /** The page on which it was done. */
  page: { title: string; path: string }
  refusal?: ErrorBody
  /** A sent write is kept for a while, without its files: older answers still lack it, and later writes may name its `localId`. */
  sentAt?: number
  realId?: string
}
