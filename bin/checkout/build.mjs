import { prepareCheckout } from './prepare.mjs'

prepareCheckout()
