import { config } from 'zod'

// Otherwise zod probes for `eval`, which the Content-Security-Policy forbids and reports.
export default defineNuxtPlugin(() => void config({ jitless: true }))
