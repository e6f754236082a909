import { STEP_TYPES } from '#shared/choices'
import { stepsSchema, type StepDefinition } from '#shared/schemas/steps'

// In a sheet, each step is a line of one cell. What it asks for, unless a tick, follows in brackets:
// "Check the pressure [number 5..7 bar]", "Read the counter [meter Hours]".

const TYPED = new RegExp(
  `^(.+) \\[(${STEP_TYPES.join('|')})(?: (-?[\\d.]*?)\\.\\.(-?[\\d.]*))?(?: ([^\\]]+))?\\]$`,
)
const BULLET = /^([-*•☐]|\d{1,3}[.)])\s+/

export function linesOfSteps(
  steps: Pick<StepDefinition, 'text' | 'type' | 'min' | 'max' | 'unit' | 'meterName'>[],
): string {
  return steps
    .map(({ text, type, min, max, unit, meterName }) => {
      const line = text.replace(/\s*[\r\n]\s*/g, ' ')
      const limits = (min || max) && `${min ?? ''}..${max ?? ''}`
      const details = [type, limits, type === 'meter' ? meterName : unit].filter(Boolean).join(' ')
      return type === 'tick' && !TYPED.test(line) && !BULLET.test(line) ? line : `${line} [${details}]`
    })
    .join('\n')
}

/** It gives nothing if the steps are too many or too long. */
export function stepsOfLines(cell: string): StepDefinition[] | undefined {
  const lines = cell
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
  const steps = lines.map((line) => {
    const [, text, type, min, max, rest] = TYPED.exec(line) ?? []
    return text
      ? {
          text,
          type,
          min: min || undefined,
          max: max || undefined,
          [type === 'meter' ? 'meterName' : 'unit']: rest,
        }
      : line.replace(BULLET, '')
  })
  return stepsSchema.safeParse(steps).data
}
