import { randomKey } from '~/offline/queue/queue-state'

/** The idempotency keys of the writes that got no answer, indexed by the request's content. */
const unanswered = new Map<string, string>()

/**
 * Sends a write under a key. If the network fails and the same write is sent again, it has the same key,
 * so the server carries it out once even if the first did arrive.
 */
export async function sendOnce<T>(
  content: unknown,
  send: (headers: Record<string, string>) => Promise<T>,
): Promise<T> {
  const signature = JSON.stringify(content, (_, value) =>
    value instanceof File ? [value.name, value.size, value.lastModified] : value,
  )
  const key = unanswered.get(signature) ?? randomKey()
  unanswered.delete(signature)
  try {
    return await send({ ...apiHeaders(), 'idempotency-key': key })
  } catch (error) {
    if (error instanceof ApiError && (error.body.code === 'network' || error.body.statusCode >= 500))
      unanswered.set(signature, key)
    throw error
  }
}
