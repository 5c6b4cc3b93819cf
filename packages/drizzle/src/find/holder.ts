// Who has a value that a write was refused. It selects only the columns that fields use.
import type { Row, TakenDetails, Task } from '@drizzle-friendly/core'
import type { Dialect } from '../storage/dialect'
import type { Probe, Sought } from '../storage/finder'
import { kept } from '../table/collections'
import type { Text } from '../table/column-text'
import type { Db } from '../table/drizzle'
import type { Scope } from '../table/scope'
import { Table } from '../table/table'

const narrowed = /* @__PURE__ */ new WeakMap<Table, Table>()

function withOnlyKeys(table: Table): Table {
  const keys = [...new Set([...table.primaryKey.keys, ...table.scoped])]
  const entries = keys.map((key) => [key, table.column(key)])
  return Object.assign(new Table(table.source, table.spec), { keys, entries })
}

/** A search that sees deleted rows too, unless `releasedBy` says that they have let go. */
export function holderSearch(table: Table, scope: Scope, texts: Text[], releasedBy?: string): Sought {
  const own = kept(narrowed, table, () => withOnlyKeys(table))
  return {
    table: own,
    by: `holder ${scope.keys}`,
    scope,
    ownScope: scope,
    texts,
    where: undefined,
    softDelete: releasedBy ? [releasedBy] : [],
  }
}

/** The key as a helper takes it. */
function keyOf({ primaryKey: { keys } }: Table, row: Row): unknown {
  return keys.length === 1 ? row[keys[0] as string] : Object.fromEntries(keys.map((key) => [key, row[key]]))
}

export function* holderOf(
  db: Db,
  { finder }: Dialect,
  sought: Sought,
  probes: Probe[],
): Task<Pick<TakenDetails, 'owner' | 'heldAs'> | undefined> {
  const found = probes.length > 0 ? yield* finder.first(db, sought, probes, true) : undefined
  return found && { owner: keyOf(sought.table, found.row), heldAs: found.via === 'history' ? 'history' : 'current' }
}
