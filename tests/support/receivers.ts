import { once } from 'node:events'
import { createServer } from 'node:http'
import { buffer, text } from 'node:stream/consumers'
import PostalMime from 'postal-mime'
import { SMTPServer } from 'smtp-server'

export const SMTP_ACCOUNT = { username: 'mailer', password: 'the relay password' }

/** A real SMTP server on loopback. While `isDown` is set, it turns every connection away. */
export async function startMailbox() {
  const mailbox = { mails: [], isDown: false, turnedAway: 0 }
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onConnect(_, done) {
      if (!mailbox.isDown) return done()
      mailbox.turnedAway++
      done(Object.assign(new Error('Down for maintenance'), { responseCode: 421 }))
    },
    onAuth: ({ username, password }, _, done) =>
      password === SMTP_ACCOUNT.password ? done(null, { user: username }) : done(new Error('Wrong password')),
    async onData(stream, { envelope }, done) {
      const mail = await PostalMime.parse(await buffer(stream))
      mailbox.mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) })
      done()
    },
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return Object.assign(mailbox, {
    settings: {
      host: '127.0.0.1',
      port: server.server.address().port,
      security: 'none',
      sender: 'millwright@plant.test',
      ...SMTP_ACCOUNT,
    },
    of: ({ email }) => mailbox.mails.filter(({ recipients }) => recipients.includes(email)),
    close: () => new Promise((resolve) => server.close(resolve)),
  })
}

/** An HTTP server on loopback. `answers` can hold a function for a path, and any other gets 204. */
export async function startReceiver() {
  const [requests, answers] = [[], {}]
  const server = createServer(async (request, response) => {
    requests.push({ path: request.url, headers: request.headers, body: await text(request) })
    if (answers[request.url]) answers[request.url](response)
    else response.writeHead(204).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    answers,
    port: server.address().port,
    urlOf: (path) => `http://127.0.0.1:${server.address().port}${path}`,
    at: (path) => requests.filter((request) => request.path === path),
    close: () => server.close().closeAllConnections(),
  }
}
