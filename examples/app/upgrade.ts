// For a database that an earlier version of the example left. An app that you start from this one does not need it.
import { PGlite } from '@electric-sql/pglite'
import postgres from 'postgres'
import { location, onServer } from './src/db/location'

// A push would call every invoice a draft, and then fail on the CHECK that drafts have no number.
const ADD_STATUS = `
  do $$ begin
    alter table friendly_example.invoices add column status text not null default 'draft';
    update friendly_example.invoices set status = 'issued' where number is not null;
  exception when invalid_schema_name or undefined_table or duplicate_column then
    -- The database is new, or has the column already.
  end $$`

export async function upgrade(): Promise<void> {
  if (onServer) {
    const client = postgres(location)
    await client.unsafe(ADD_STATUS).finally(() => client.end())
  } else {
    const client = new PGlite(location)
    await client.exec(ADD_STATUS).finally(() => client.close())
  }
}
