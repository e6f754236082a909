/** Gives a function that returns once no request is under way, and drawing what came has started no other. */
export function watchRequests(page) {
  const pending = new Set()
  let started = 0
  page.on('request', (request) =>
    request.isNavigationRequest() ? pending.clear() : pending.add(request) && started++,
  )
  for (const event of ['requestfinished', 'requestfailed'])
    page.on(event, (request) => pending.delete(request))
  return async () => {
    for (let before; before !== started || pending.size > 0;) {
      before = pending.size > 0 ? undefined : started
      await page.evaluate(
        () => new Promise((resolve) => requestAnimationFrame(() => requestIdleCallback(resolve))),
      )
    }
  }
}
