// The one statement that tries a search's probes, and what its result means.
import type { Row } from '@drizzle-friendly/core'
import type { Db, Dialect } from '../db/adapter'
import { slot } from '../db/fragments'
import { type Query, selectList } from '../db/outputs'
import { execute } from '../db/statement'
import type { Probe } from '../table/field'
import { keyParam } from './key-param'
import { throwUnlessRefused } from './refused'
import { type Search, shapeOf } from './search'

export interface Found {
  row: Row
  via: Probe['via']
  /** Whether an old link led out of the scope. */
  moved: boolean
  /** The probe's place. */
  rank: number
}

export class First {
  /** Names all that the statement's text depends on, other than the caller's `where`. */
  readonly shape: string
  readonly values: unknown[]
  private readonly search: Search
  private readonly probes: Probe[]
  private readonly wholeRow: boolean
  /** Where each probe's values start. */
  private readonly starts: number[] = []

  constructor(search: Search, probes: Probe[], wholeRow = true) {
    this.search = search
    this.probes = probes
    this.wholeRow = wholeRow
    this.values = [...search.texts]
    this.shape = `find\0${wholeRow}\0${search.field?.key}\0${search.scope.keys.join('\0')}`
    for (const probe of probes) {
      this.shape += `\0\0${shapeOf(probe)}`
      this.starts.push(this.values.length)
      this.values.push(...probe.values)
    }
  }

  /** It selects the row, whether that has moved, and the probe's place. `offset` is the place of its first value. */
  query(dialect: Dialect, offset = 0): Query {
    const { search, probes, starts } = this
    const row = this.wholeRow ? search.table.layout(dialect).outputs() : []
    const scope = search.scope.slots((place) => slot(offset + place))
    const sql = search.first(
      probes,
      (probe) => selectList([...row, search.hasMoved(probe, scope)]),
      (rank, i) => slot(offset + (starts[rank] as number) + i),
      scope,
    )
    return { sql, columns: [...row.map(({ column }) => column), undefined, undefined] }
  }

  decode(dialect: Dialect, raw: unknown[]): Found {
    const rank = Number(raw.at(-1))
    const { via } = this.probes[rank] as Probe
    const row = this.wholeRow ? this.search.table.layout(dialect).decode(raw) : {}
    return { row, via, rank, moved: Number(raw.at(-2)) === 1 }
  }
}

/** What the finders of a distributed table do otherwise. See `distributedFinders`. */
export interface DistributedFinders {
  first: typeof firstInOne
  /** The row in another tenant that one of the probes leads to. */
  followMoved: typeof firstInOne
  spansTenants(db: Db, search: Search, params: unknown[]): Promise<boolean>
}

export const distributedOf = ({ table }: Search): DistributedFinders | undefined =>
  table.spec.finders as DistributedFinders | undefined

/** The first row that the probes name. */
export async function first(db: Db, search: Search, probes: Probe[], wholeRow = true): Promise<Found | undefined> {
  if (probes.length === 0) return undefined
  try {
    return await (distributedOf(search)?.first ?? firstInOne)(db, search, probes, wholeRow)
  } catch (error) {
    return throwUnlessRefused(db, error, search.sent(probes))
  }
}

/** `findMany`, with a statement or more for each parameter. */
export async function oneByOne(db: Db, search: Search, params: unknown[]): Promise<Row[]> {
  const { table } = search
  const rows = new Map<string | undefined, Row>()
  for (const param of params) {
    const found = await first(db, search, search.probes(param))
    if (found) rows.set(keyParam(table, table.scope([]), found.row), found.row)
  }
  return [...rows.values()]
}

export async function firstInOne(
  db: Db,
  search: Search,
  probes: Probe[],
  wholeRow: boolean,
): Promise<Found | undefined> {
  const { dialect } = db
  const { table, options } = search
  const attempt = new First(search, probes, wholeRow)
  const shape = options.where ? undefined : attempt.shape
  const statement = table
    .layout(dialect)
    .statements.get(dialect, shape, () => attempt.query(dialect), { isFinder: true })
  const [raw, next] = await execute(db, statement, attempt.values, { prepare: table.spec.prepare })
  if (!raw) return undefined
  const [probe, other] = [raw, next].map((each) => each && probes[Number(each.at(-1))])
  const isRival = probe?.isList && other?.isList && probe.via === other.via
  // One row can answer to two probes, so only the key tells whether there are two.
  const keyOf = (each: unknown[] = []): string =>
    String(wholeRow && table.primaryKey.keys.map((key) => each[table.keys.indexOf(key)]))
  return isRival && (!wholeRow || keyOf(raw) !== keyOf(next)) ? undefined : attempt.decode(dialect, raw)
}
