// Loaded into a server under test. Each SIGUSR2 moves its clock 380 days ahead.
const realNow = Date.now
let ahead = 0
Date.now = () => realNow() + ahead
process.on('SIGUSR2', () => (ahead += 380 * 24 * 60 * 60 * 1000))
