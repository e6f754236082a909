import { AppError, OperatorError } from '#server/platform/errors'

/** Runs a command to its end. What the operator can mend is said in a sentence, with no stack. */
export async function plainly(command: () => Promise<void>): Promise<never> {
  process.env.MILLWRIGHT_COMMAND_DIR = import.meta.dirname
  try {
    await command()
    process.exit(0)
  } catch (error) {
    console.error(error instanceof OperatorError || error instanceof AppError ? error.message : error)
    process.exit(1)
  }
}
