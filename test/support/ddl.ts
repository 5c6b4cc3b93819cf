import { onTestFinished } from 'vitest'

/** Changes the test file's database until the test ends. */
export async function during(t, change, undo) {
  await t.query(change)
  onTestFinished(() => t.query(undo))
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
