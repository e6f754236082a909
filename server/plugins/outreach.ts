import { defineNitroPlugin } from 'nitropack/runtime'
import { followEvents } from '#server/features/outreach/dispatch/follow-events'
import { mailNextLink } from '#server/features/outreach/invitations/mail-links'
import { mailNextNotices } from '#server/features/outreach/mail/mail-notices'
import { sendDueDeliveries } from '#server/features/outreach/webhooks/send-deliveries'
import { poll } from '#server/platform/poll'

// Each runs by itself, so that a mail server or a receiver that hangs holds back nothing else.
export default defineNitroPlugin(() => {
  poll('follow-events', followEvents)
  poll('mail-notices', mailNextNotices)
  poll('mail-links', mailNextLink)
  poll('send-webhooks', sendDueDeliveries)
})
