// What an update means for a stored row's slug.
import type { Row } from '@drizzle-friendly/core'
import type { Db } from '../db/adapter'
import type { Change } from '../field'
import type { SlugColumn } from './column'
import type { Entry } from './entries'
import { basesOf, chosenSlug, chosenWish, derivedWish, isChoice, type Wish } from './source'

/** A new wish, null to clear the slug, or undefined to leave it alone. */
export type Decision = Wish | null | undefined

interface Situation {
  change: Change
  request: Change['request']
  /** Whether this column is the one of the call's locale. The others only follow a move. */
  active: boolean
  entry: Entry | undefined
}

export async function decide(
  db: Db,
  column: SlugColumn,
  { change, request, active, entry }: Situation,
): Promise<Decision> {
  const before = change.before as Row
  const current = before[column.key] as string | null
  const passed = change.given[column.key] === undefined ? undefined : change.row[column.key]
  const moved = current !== null && column.scope.differs(before, change.row)
  const derive = async (): Promise<Decision> => derivedWish(column, await basesOf(db, column, change.row)) ?? null

  // The row's own slug is kept as it is, even where today's rules would not allow it.
  if (isChoice(passed))
    return passed === current ? { bare: [passed as string], chosen: true } : chosenWish(column, passed)
  // Null for a slug that is null already, as in a row passed back whole, asks for nothing of another locale.
  if (passed !== undefined && (active || current !== null)) return derive()
  if (active && request?.action === 'set') return derivedWish(column, [chosenSlug(column, request.text)], true)
  if (active && request?.action === 'regenerate') return derive()
  if (active && request && request.action !== 'assign') {
    const refresh = request.action === 'refresh' && !entry?.chosen
    // A blank source takes no slug away from a backfill.
    return current === null || current === '' || refresh ? ((await derive()) ?? undefined) : undefined
  }
  if (!active && !moved) return undefined

  const { regenerate = 'onChange' } = column.spec
  const old = await basesOf(db, column, before)
  const basis = entry?.base ?? old.find((base) => current !== null && column.slugger.stemsFrom(current, base))
  // With no entry to say so, a slug that the source does not explain was somebody's choice.
  const chosen = current !== null && (entry?.base ? entry.chosen : basis === undefined)
  if (active && !chosen && (regenerate !== 'never' || current === null)) {
    const next = await basesOf(db, column, change.row)
    const changed = old[0] !== next[0] || (basis !== undefined && old.includes(basis) && !next.includes(basis))
    const wanted = typeof regenerate === 'function' && current !== null ? regenerate(before, change.row) : changed
    if (wanted || (moved && basis !== undefined && next.includes(basis))) return derivedWish(column, next) ?? null
  }
  if (!moved) return undefined
  const kept = chosen ? current : (basis ?? current)
  return { bare: column.unique && column.slugger.isReserved(kept) ? [] : [kept], base: column.unique && kept, chosen }
}
