/** Resolves when the process is asked to stop, or when the launcher that started it is gone. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => resolve())
  })
}
