import { dirname, join } from 'node:path'

/**
 * Finds a file that ships with Millwright: beside the bundled command, or from the package's root.
 * The command notes where it is in the environment, for the server that it starts.
 */
export function packagePath(name: string, from: 'command' | 'root' = 'root'): string {
  const commandDir = process.env.MILLWRIGHT_COMMAND_DIR
  if (!commandDir) throw new Error('Millwright must be started by its own command')
  return join(from === 'command' ? commandDir : dirname(dirname(commandDir)), name)
}
