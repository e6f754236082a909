import { AppError, OperatorError } from '#server/platform/errors'

process.env.MILLWRIGHT_COMMAND_DIR = import.meta.dirname

/** Runs a command. An error that the operator can fix is printed as a sentence, with no stack trace. */
export async function runAndReportErrors(command: () => Promise<void>): Promise<never> {
  try {
    await command()
    process.exit(0)
  } catch (error) {
    console.error(error instanceof OperatorError || error instanceof AppError ? error.message : error)
    process.exit(1)
  }
}
