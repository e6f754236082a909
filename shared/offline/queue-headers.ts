/** What a device sends with each write of its queue. docs/api.md explains them. */
export const QUEUE_HEADERS = {
  queueId: 'queue-id',
  userId: 'queue-user',
  queuedAt: 'queued-at',
  sentAt: 'sent-at',
} as const
