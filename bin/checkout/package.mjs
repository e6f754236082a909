// npm runs this as `prepare`: before it packs, and when it installs from a git URL.
import { IS_INSTALLING } from './install.mjs'
import { prepareCheckout } from './prepare.mjs'

if (!process.env[IS_INSTALLING]) prepareCheckout()
