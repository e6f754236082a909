import { problemOfIssue } from '#shared/messages/schema-problems'
import { firstAdminSchema } from '#shared/schemas/accounts'
import { createFirstAdmin, needsSetup, setupCode } from '#server/features/plant/accounts/first-admin'
import { OperatorError } from '#server/platform/errors'
import { settings } from '#server/platform/settings'
import { describeProblem } from '#server/platform/translate'

/** Creates the admin that the settings describe, if they describe one and no user exists. */
export async function createConfiguredAdmin(): Promise<void> {
  const { adminEmail: email, adminPassword: password } = settings()
  if (!(email || password) || !(await needsSetup())) return

  const admin = firstAdminSchema.safeParse({ name: 'Admin', email, password }, { reportInput: true })
  if (!admin.success) {
    const faults = admin.error.issues.map(
      (issue) =>
        `MILLWRIGHT_ADMIN_${issue.path.join().toUpperCase()}: ${describeProblem(problemOfIssue(issue), 'en')}`,
    )
    throw new OperatorError(faults.join('\n'))
  }
  if (await createFirstAdmin(admin.data)) console.log(`Created the administrator ${admin.data.email}.`)
}

/** Says where Millwright answers and, until it has an admin, how to create one. */
export async function announce(port: number, withHttps: boolean = false): Promise<void> {
  const { host, basePath, certificateFiles } = settings()
  const isEveryInterface = host === '0.0.0.0' || host === '::'
  const shownHost = isEveryInterface ? 'localhost' : host.includes(':') ? `[${host}]` : host
  const url = `http://${shownHost}:${port}${basePath}`
  const setup = (await needsSetup())
    ? `\nCreate the administrator with this one-time link: ${url}setup?code=${await setupCode()}`
    : ''
  const https = withHttps ? `\nHTTPS is on the same port: ${url.replace('http', 'https')}` : ''
  const trust = withHttps && !certificateFiles ? `\nSet each device up for it from ${url}trust` : ''
  console.log(`\nMillwright is ready at ${url}${https}${trust}${setup}`)
}
