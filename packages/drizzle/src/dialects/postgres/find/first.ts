// The one statement that tries a search's probes, and what its result means.
import { type Found, type Probe, type Sought, shapeOf } from '../../../storage/finder'
import type { Compiler, Db } from '../../../table/drizzle'
import { execute } from '../drivers/statement'
import { slot } from '../sql/fragments'
import { layoutOf } from '../sql/layout'
import { type Query, selectList } from '../sql/outputs'
import { slotsOf } from '../sql/scope'
import { firstRowQuery, hasMoved, valuesOfProbe } from './conditions'

export class First {
  /** Names all that the statement's text depends on, other than the caller's `where`. */
  readonly shape: string
  readonly values: unknown[]
  private readonly sought: Sought
  private readonly probes: Probe[]
  private readonly wholeRow: boolean
  /** Where each probe's values start. */
  private readonly starts: number[] = []

  constructor(sought: Sought, probes: Probe[], wholeRow = true) {
    this.sought = sought
    this.probes = probes
    this.wholeRow = wholeRow
    this.values = [...sought.texts]
    this.shape = `find\0${wholeRow}\0${sought.by}\0${sought.softDelete}\0${sought.scope.keys.join('\0')}`
    for (const probe of probes) {
      this.shape += `\0\0${shapeOf(probe)}`
      this.starts.push(this.values.length)
      this.values.push(...valuesOfProbe(probe))
    }
  }

  /** It selects the row, whether that has moved, and the probe's place. `offset` is the place of its first value. */
  query(dialect: Compiler, offset = 0): Query {
    const { sought, probes, starts } = this
    const row = this.wholeRow ? layoutOf(sought.table, dialect).outputs() : []
    const scope = slotsOf(sought.scope, (place) => slot(offset + place))
    const sql = firstRowQuery(
      sought,
      probes,
      (probe) => selectList([...row, hasMoved(sought, probe, scope)]),
      (rank, i) => slot(offset + (starts[rank] as number) + i),
      scope,
    )
    return { sql, columns: [...row.map(({ column }) => column), undefined, undefined] }
  }

  decode(dialect: Compiler, raw: unknown[]): Found {
    const rank = Number(raw.at(-1))
    const { via } = this.probes[rank] as Probe
    const row = this.wholeRow ? layoutOf(this.sought.table, dialect).decode(raw) : {}
    return { row, via, rank, moved: Number(raw.at(-2)) === 1 }
  }
}

/** What the finders of a distributed table do otherwise. See `distributedFinders`. */
export interface DistributedFinders {
  first: typeof firstInOne
  /** The row in another tenant that one of the probes leads to. */
  followMoved: typeof firstInOne
  spansTenants(db: Db, sought: Sought, lists: Probe[][]): Promise<boolean>
}

export const distributedOf = ({ table }: Sought): DistributedFinders | undefined =>
  table.spec.finders as DistributedFinders | undefined

export async function firstInOne(
  db: Db,
  sought: Sought,
  probes: Probe[],
  wholeRow: boolean,
): Promise<Found | undefined> {
  const { dialect } = db
  const { table } = sought
  const attempt = new First(sought, probes, wholeRow)
  const shape = sought.where ? undefined : attempt.shape
  const statement = layoutOf(table, dialect).statements.get(dialect, shape, () => attempt.query(dialect), {
    isFinder: true,
  })
  const [raw, next] = await execute(db, statement, attempt.values, { prepare: table.spec.prepare })
  if (!raw) return undefined
  const [probe, other] = [raw, next].map((each) => each && probes[Number(each.at(-1))])
  const isRival = probe?.isList && other?.isList && probe.via === other.via
  // One row can answer to two probes, so only the key tells whether there are two.
  const keyOf = (each: unknown[] = []): string =>
    String(wholeRow && table.primaryKey.keys.map((key) => each[table.keys.indexOf(key)]))
  return isRival && (!wholeRow || keyOf(raw) !== keyOf(next)) ? undefined : attempt.decode(dialect, raw)
}
