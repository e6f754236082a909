import { replaceAuthority } from '#server/features/operations/https/authority'
import { OperatorError } from '#server/platform/errors'
import { settings } from '#server/platform/settings'
import { prepareDatabase } from './database'

export async function replaceHttpsAuthority(): Promise<void> {
  // Run without the server's settings, it would make an authority for the wrong names.
  if (!settings().servesHttps || settings().certificateFiles)
    throw new OperatorError(
      "These settings use no authority of Millwright's own. Run this with the server's, such as MILLWRIGHT_HTTPS=on.",
    )
  await using _database = await prepareDatabase('existing')
  const { names } = await replaceAuthority()
  console.log(`The new authority may vouch for ${names.join(', ')}.`)
  console.log('Running servers use it within seconds. Each device must now trust it, from the page /trust.')
}
