import type { Language } from '#shared/messages/problem'
import type { CreatePlan } from '#shared/schemas/plans'
import { wording } from '#server/platform/translate'

const WEEKS = { 1: 'firstWeek', 2: 'secondWeek', 3: 'thirdWeek', 4: 'fourthWeek', [-1]: 'lastWeek' } as const

/** How often a plan comes back, in words that `readRhythm` reads: "1 month, second Tuesday; 500 h". */
export function writeRhythm(
  { recurrence, meter }: Pick<CreatePlan, 'recurrence' | 'meter'>,
  meterUnit: string | undefined,
  language: Language,
): string {
  const { every, unit, weekdays, weekOfMonth } = recurrence ?? {}
  const interval =
    every &&
    new Intl.NumberFormat(language, { style: 'unit', unit, unitDisplay: 'long', useGrouping: false }).format(
      every,
    )
  // 1 January 2024 is a Monday.
  const days = (weekdays ?? []).map((day) =>
    new Date(Date.UTC(2024, 0, day)).toLocaleDateString(language, { weekday: 'long', timeZone: 'UTC' }),
  )
  const week = weekOfMonth ? `${wording(language)(WEEKS[weekOfMonth])} ` : ''
  const time = [interval, ...days.map((day) => week + day)].filter(Boolean).join(', ')
  // Three decimals would pass for thousands.
  const use = meter && `${meter.every.replace(/\.\d{3}$/, '$&0')} ${meterUnit ?? 'cycles'}`
  return [time, use].filter(Boolean).join('; ')
}
