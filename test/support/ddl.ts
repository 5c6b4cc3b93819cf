import { onTestFinished } from 'vitest'

/** Changes the test file's database until the test ends. Citus takes one such statement at a time, so each may be a list. */
export async function during(t, change, undo) {
  const send = async (texts) => {
    for (const text of [texts].flat()) await t.query(text)
  }
  await send(change)
  onTestFinished(() => send(undo))
}

/** Gives a table a row trigger with this body until the test ends. */
export async function withTrigger(t, table, when, body) {
  await t.query(`create function own_trigger() returns trigger language plpgsql as $$ begin ${body}; end $$`)
  await during(
    t,
    `create trigger own ${when} on ${table} for each row execute function own_trigger()`,
    'drop function own_trigger cascade',
  )
}
