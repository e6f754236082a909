import postgres from 'postgres'
import { expect, onTestFinished } from 'vitest'

/**
 * Lets a test hold an action at its end, with all of its rows written and its locks held.
 * Races are then made to happen, and not left to timing.
 */
export async function installPauses(server) {
  await server.query(`
    create function pause() returns trigger language plpgsql set lock_timeout = 0 as $$ begin
      perform pg_advisory_xact_lock_shared(hashtext(action)) from changes
      where id = nullif(current_setting('millwright.change_id', true), '')::uuid;
      return null;
    end $$;
    create trigger pause after insert on events execute function pause();
    create trigger pause before update on imports execute function pause()`)

  const untilWaiting = (count) =>
    expect
      .poll(() => server.query('select from pg_locks where not granted'), { timeout: 60_000 })
      .toHaveLength(count)

  /** Starts a request, and returns once its action is held. `resume` lets it go on, and gives its answer. */
  async function pausedAt(action, request) {
    const holder = postgres(server.databaseUrl(), { max: 1 })
    onTestFinished(() => holder.end())
    await holder`select pg_advisory_lock(hashtext(${action}))`
    const answer = request()
    answer.catch(() => undefined)
    await untilWaiting(1)
    return { resume: () => holder.end().then(() => answer) }
  }
  return { pausedAt, untilWaiting }
}
