import { workDb } from './queue-db'

// What is being typed, for the user who types it. A draft that cannot be stored is still on screen, so failures pass.

const keyOf = (name: string): [string, string] => [useSession().user.value?.id ?? '', name]
const ignore = (): undefined => undefined

export async function readDraft<T extends object>(name: string): Promise<T | undefined> {
  // A name always stands for one shape.
  return (await workDb()
    .then((db) => db.get('drafts', keyOf(name)))
    .catch(ignore)) as T | undefined
}

/** With no draft, it forgets the one of that name. */
export async function keepDraft(name: string, draft?: object): Promise<void> {
  const key = keyOf(name)
  await workDb()
    .then((db): Promise<unknown> => (draft ? db.put('drafts', draft, key) : db.delete('drafts', key)))
    .catch(ignore)
}
