import { randomUUID } from 'node:crypto'
import { KINDS } from '../../shared/kinds'
import { ADMIN } from './server'

export const unique = (name) => `${name} ${randomUUID().slice(0, 8)}`

/** Calls the API as one user. `send` gives any answer; the verbs give the body and insist on success. */
export class Client {
  constructor(url, headers = {}) {
    this.url = url
    this.headers = headers
  }

  static async signIn(url, credentials = ADMIN) {
    const { headers, body, status } = await new Client(url).send('POST', 'auth/sign-in/email', credentials)
    if (status !== 200) throw new Error(`Sign-in failed: ${body.message}`)
    return Object.assign(new Client(url, { cookie: headers.get('set-cookie').split(';')[0] }), {
      user: body.user,
      credentials,
    })
  }

  with(headers) {
    return new Client(this.url, { ...this.headers, ...headers })
  }

  /** A path that starts with a slash is from the host; any other is under the API. */
  fetch(path, options = {}) {
    const url = new URL(path, `${this.url}api/`)
    return fetch(url, { ...options, headers: { ...this.headers, ...options.headers } })
  }

  async send(method, path, body) {
    const isJson = body !== undefined && !(body instanceof FormData)
    const response = await this.fetch(path, {
      method,
      headers: isJson ? { 'content-type': 'application/json' } : {},
      body: isJson ? JSON.stringify(body) : body,
    })
    const text = await response.text()
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined }
  }

  async succeed(method, path, body) {
    const response = await this.send(method, path, body)
    if (response.status >= 300)
      throw new Error(`${method} ${path}: ${response.status} ${JSON.stringify(response.body)}`)
    return response.body
  }

  /** The error body of a request that must be refused. */
  async refused(method, path, body) {
    const response = await this.send(method, path, body)
    if (response.status < 400)
      throw new Error(`${method} ${path} was accepted: ${JSON.stringify(response.body)}`)
    return response.body
  }

  get = (path) => this.succeed('GET', path)
  post = (path, body) => this.succeed('POST', path, body)
  put = (path, body) => this.succeed('PUT', path, body)
  patch = (path, body) => this.succeed('PATCH', path, body)
  delete = (path) => this.succeed('DELETE', path)

  names = async (path) => (await this.get(path)).items.map(({ name }) => name)
  bytes = async (path) => Buffer.from(await (await this.fetch(path)).arrayBuffer())

  // Factories: each fills in what the test does not care about.

  site = (details) => this.post('sites', { name: unique('Site'), ...details })
  category = (kind, details) => this.post('categories', { name: unique('Category'), kind, ...details })
  item = (kind, details) => this.post(KINDS[kind].collection, { name: unique(kind), ...details })
  machine = async (details = {}) =>
    this.item('machine', { ...details, siteId: details.siteId ?? (await this.site()).id })
  link = (machine, item, details) =>
    this.post(`machines/${machine.id}/links`, { itemId: item.id, ...details })
  upload = (owner, file) => this.post('documents', formOf(owner, { file }))

  field = (category, details) =>
    this.post('custom-fields', {
      name: unique('Field'),
      kind: category.kind,
      type: 'text',
      categoryIds: [category.id],
      ...details,
    })

  async newUser(role, details) {
    const credentials = { email: `${randomUUID()}@plant.test`, password: 'a long password' }
    await this.post('users', { name: unique(role), role, ...credentials, ...details })
    return Client.signIn(this.url, credentials)
  }

  /** What an item, or a link, shows for each field, by name. */
  async values(holder) {
    const collection = holder.machineId ? 'links' : KINDS[holder.kind].collection
    const fields = await this.get(`${collection}/${holder.id}/custom-fields`)
    return Object.fromEntries(fields.map(({ name, value }) => [name, value]))
  }
}

export function formOf(...groups) {
  const form = new FormData()
  for (const [name, values] of groups.flatMap((group) => Object.entries(group))) {
    for (const value of [values].flat()) form.append(name, value)
  }
  return form
}
