import type { LookupAddress } from 'node:dns'
import { lookup } from 'node:dns/promises'
import { request as httpRequest, type RequestOptions } from 'node:http'
import { request as httpsRequest } from 'node:https'
import { TimeoutError, withTimeout } from 'es-toolkit'
import { codeOf, reasonOf } from '#server/platform/errors'
import { hasLinkLocal } from './link-local'

export interface Outcome {
  responseStatus: number | null
  error: string | null
}

/** The time limit covers all of it, from the lookup of the name. Only the status of the answer is read. */
export async function postJson(
  address: string,
  body: string,
  headers: Record<string, string>,
  seconds: number,
): Promise<Outcome> {
  const url = new URL(address)
  const end = new AbortController()
  try {
    return await withTimeout(async () => {
      const addresses = await lookup(url.hostname.replace(/^\[|\]$/g, ''), { all: true })
      if (hasLinkLocal(addresses.map((one) => one.address)))
        return { responseStatus: null, error: 'linkLocal' }
      end.signal.throwIfAborted()
      return {
        responseStatus: await post(url, addresses, body, { headers, signal: end.signal }),
        error: null,
      }
    }, seconds * 1000)
  } catch (error) {
    return {
      responseStatus: null,
      error: error instanceof TimeoutError ? 'timeout' : (codeOf(error) ?? reasonOf(error)),
    }
  } finally {
    end.abort()
  }
}

/** Node's own client follows no redirect. It is given the addresses that were checked, so it asks DNS no second time. */
function post(
  url: URL,
  addresses: LookupAddress[],
  body: string,
  given: Pick<RequestOptions, 'headers' | 'signal'>,
): Promise<number | null> {
  const options = {
    method: 'POST',
    signal: given.signal,
    headers: { ...given.headers, 'content-type': 'application/json', 'user-agent': 'Millwright' },
    agent: false,
    // With this, the socket asks `lookup` for all the addresses, and tries each.
    autoSelectFamily: true,
    lookup: (_name, _options, answer) => answer(null, addresses),
  } satisfies RequestOptions & { autoSelectFamily: boolean }
  return new Promise((resolve, reject) => {
    const request = url.protocol === 'https:' ? httpsRequest : httpRequest
    request(url, options, (response) => {
      resolve(response.statusCode ?? null)
      response.destroy()
    })
      .on('error', reject)
      .end(body)
  })
}
