import { send, setResponseHeader } from 'h3'
import { httpsState } from '#server/features/operations/https/https-state'
import { defineRoute } from '#server/http/define-route'
import { refusal } from '#server/platform/errors'

/** Safari offers to install a profile only for this type. */
const MEDIA_TYPE = 'application/x-x509-ca-cert'

export default defineRoute({
  summary: "Download the certificate of Millwright's own authority, for a device to trust",
  role: 'anyone',
  produces: MEDIA_TYPE,
  handler: async ({ event }) => {
    const authority = httpsState()?.authority
    if (!authority) throw refusal('not_found', 'notFound')
    setResponseHeader(event, 'content-disposition', 'attachment; filename="millwright.crt"')
    await send(event, authority.certificate.toString(), MEDIA_TYPE)
  },
})
