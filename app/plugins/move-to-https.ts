// The server does not redirect, since only the device knows whether it trusts the certificate.
export default defineNuxtPlugin({
  name: 'move-to-https',
  // Before the router, which would send a label's address to the sign-in page of plain HTTP.
  enforce: 'pre',
  async setup({ $config }) {
    const origin = offeredHttpsOrigin()
    if (!origin) return
    const { moveToHttps } = await import('~/utils/move-to-https')
    await moveToHttps(origin, $config.app.baseURL)
  },
})
