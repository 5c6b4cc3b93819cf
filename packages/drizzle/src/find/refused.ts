// A text from a URL may be one that its column cannot hold. That is a miss, and no error.
import { FriendlyError } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { failureOf } from '../db/failure'
import { list, type Text } from '../db/fragments'
import { run } from '../db/statement'
import type { Scope } from '../table/scope'
import type { Table } from '../table/table'

/** The texts that `read` makes of the caller's scope or key. Undefined where we can tell that no row has them. */
export function admitted({ spec }: Table, scope: Scope, read: () => Text[] | undefined): Text[] | undefined {
  try {
    const texts = read()
    if (!texts) return undefined
    const isUnfit = scope.columns.some(
      (column, i) => texts[i] !== null && spec.fits?.(column, texts[i] as string) === false,
    )
    return scope.admits(texts) && !isUnfit ? texts : undefined
  } catch (error) {
    if (error instanceof FriendlyError) throw error
    // A custom type's toDriver has refused it.
    return undefined
  }
}

// Bad data, a domain's check, and the syntax and limits of a type such as ltree.
const REFUSAL = /^(22|23514|426|54000)/

/**
 * Whether a look-up failed over these values: the database refuses them alone in the same way. Only it knows what a
 * custom type or its own encoding takes. A transaction has been aborted by now, so there the answer is no.
 */
export async function isRefused(db: Db, error: unknown, values: SQL[]): Promise<boolean> {
  const state = failureOf(error)?.state ?? ''
  const isSame = (again: unknown): boolean => failureOf(again)?.state === state
  return REFUSAL.test(state) && run(db, sql`select ${list(values)}`, { isFinder: true }).then(() => false, isSame)
}

export async function throwUnlessRefused(db: Db, error: unknown, values: SQL[]): Promise<undefined> {
  if (!(await isRefused(db, error, values))) throw error
}
