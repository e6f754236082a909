import crypto from 'node:crypto'
import { syncBuiltinESMExports } from 'node:module'

// Loaded into test servers. A password is slow to hash on purpose, and the tests sign in hundreds of times.
// The tests of released data and of the installed package run without it.

const { scrypt } = crypto
crypto.scrypt = (password, salt, length, _options, done) => scrypt(password, salt, length, { N: 16 }, done)
syncBuiltinESMExports()
