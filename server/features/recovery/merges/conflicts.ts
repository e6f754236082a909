import { uniqBy } from 'es-toolkit'
import type { Conflict, Merge } from '#shared/schemas/twins'
import { invalid } from '#server/platform/errors'

/** One property of the records of a merge, with what each of those that have it says. The first is the suggested one. */
export interface Contest {
  key: string
  choices: Conflict['choices']
}

/** `shown` gives the text of a property that holds an id. */
export function contestsOver<Row extends { id: string }>(
  records: Row[],
  keys: readonly (keyof Row & string)[],
  shown: Partial<Record<keyof Row, keyof Row>> = {},
): Contest[] {
  return keys.map((key) => ({
    key,
    choices: records.flatMap((record) =>
      record[key] === null ? [] : { recordId: record.id, text: String(record[shown[key] ?? key]) },
    ),
  }))
}

/** A property that one record alone has, or on which they agree, is no conflict. */
export function conflictsAmong(contests: Contest[]): Conflict[] {
  return contests.flatMap(({ key, choices }) => {
    const distinct = uniqBy(choices, ({ text }) => text)
    return distinct[0] && distinct.length > 1
      ? { key, suggestedId: distinct[0].recordId, choices: distinct }
      : []
  })
}

/** What stays of each property that any of the records has. */
export function winnersOf(contests: Contest[], keep: Merge['keep']): Map<string, Contest['choices'][number]> {
  for (const [key, id] of Object.entries(keep))
    if (
      !contests.some(
        (contest) => contest.key === key && contest.choices.some(({ recordId }) => recordId === id),
      )
    )
      throw invalid(`keep.${key}`, 'unknownReference')
  return new Map(
    contests.flatMap(({ key, choices }) => {
      const winner = choices.find(({ recordId }) => recordId === keep[key]) ?? choices[0]
      return winner ? [[key, winner] as const] : []
    }),
  )
}

/** The columns of the kept record, each from the record that won it. */
export function settledColumns<Row extends { id: string }, Key extends keyof Row & string>(
  records: Row[],
  keys: readonly Key[],
  winners: ReturnType<typeof winnersOf>,
): Partial<Pick<Row, Key>> {
  const settled: Partial<Pick<Row, Key>> = {}
  for (const key of keys) settled[key] = records.find(({ id }) => id === winners.get(key)?.recordId)?.[key]
  return settled
}

/** The kept record, then the others in the order given. Each must be among `rows`, and be named once. */
export function inMergeOrder<Row extends { id: string }>(
  kept: Row,
  ids: string[],
  rows: Row[],
): [Row, ...Row[]] {
  const others = [...new Set(ids)].map((id, index) => {
    const row = rows.find((one) => one.id === id)
    if (!row || id === kept.id) throw invalid(`ids.${index}`, row ? 'sameRecord' : 'unknownReference')
    return row
  })
  return [kept, ...others]
}
