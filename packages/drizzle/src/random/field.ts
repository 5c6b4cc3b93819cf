import {
  codeReader,
  codeSpace,
  FriendlyError,
  type Place,
  type RandomSpec,
  type Row,
  randomCodes,
  show,
} from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { Db } from '../db/adapter'
import { typed } from '../db/column-text'
import { cell, literal, unnest } from '../db/fragments'
import { perform, run } from '../db/statement'
import {
  type AfterWrite,
  type Change,
  type Draft,
  type Field,
  type FieldFactory,
  type Probe,
  put,
  requestFor,
  type Unique,
} from '../field'
import { columnProbes } from '../find/key-param'
import { History } from '../history'
import type { Scope } from '../scope'
import type { Table } from '../table'

// Below this many codes, concurrent batches are likely to hold each other's codes, and would deadlock.
const SMALL_SPACE = 2 ** 40
/** The numbers of spare codes to look up at once after a collision, before the space counts as full. */
const SEARCHES = [16, 512, 16_384]

export class RandomField implements Field {
  readonly kind = 'random'
  readonly key: string
  readonly scope: Scope
  readonly findById: boolean
  readonly owns: string[]
  readonly uniques: [Unique]
  readonly order: string
  readonly prefix: string | undefined
  readonly helpers = {}
  readonly locks: boolean
  readonly table: Table
  readonly space: number
  /** Every code issued, under `neverReuse`. */
  readonly ledger: History | undefined
  private readonly place: Place
  private readonly draw: () => string
  private readonly read: (typed: string) => string | undefined

  constructor(table: Table, key: string, spec: RandomSpec) {
    this.table = table
    this.key = key
    this.place = { table: table.name, field: key }
    this.scope = table.scope([])
    this.findById = spec.findById
    this.owns = [key]
    this.uniques = [{ name: spec.index, keys: [key], aliases: spec.history ? [spec.history.unique] : [] }]
    this.order = `1 ${key}`
    this.prefix = spec.prefix
    this.space = codeSpace(spec)
    this.ledger = spec.history && new History(table, this.scope, spec.history)
    this.locks = this.space < SMALL_SPACE || this.ledger !== undefined
    this.draw = randomCodes(spec)
    this.read = codeReader(spec)
  }

  toParam(row: Row): string | undefined {
    return (row[this.key] as string | null | undefined) ?? undefined
  }

  // The text as it stands is tried too, for codes from before the column was adopted or the options changed.
  probes(param: string): Probe[] {
    const spellings = new Set([param.trim(), this.read(param) ?? param.trim()])
    return [...spellings].flatMap((code) => (code ? columnProbes(this.table, [this.key], [code]) : []))
  }

  inputs(): string[] {
    return this.owns
  }

  affectedBy(set: Row): boolean {
    return this.key in set
  }

  /** Null asks for a code, as leaving the column out of an insert does. */
  private draws(change: Change): boolean {
    const { before, given } = change
    if (!before) return (given[this.key] ?? null) === null
    return given[this.key] === null || (before[this.key] === null && requestFor(change, this) !== undefined)
  }

  prepare(change: Change): void {
    if (this.draws(change)) put(change, this.key, this.draw())
  }

  draft(_db: Db, change: Change): Draft {
    const { key, ledger } = this
    const values = [change.row[key]]
    return {
      shape: 'random',
      values,
      unique: this.uniques[0],
      sql: ({ name, slot }) => ({
        guard: ledger && sql`not ${ledger.has([], sql`${slot(0)}::text`)}`,
        claim: ledger && sql`insert into ${ledger.from} (value) select _row.${name(key)} from _row`,
      }),
      refusal: this.draws(change) ? undefined : (cause) => this.inUse(change.row[key], cause),
      recover: async (db, attempt) => {
        values[0] = attempt === 0 ? this.draw() : (await this.freeCodes(db, 1, new Set()))[0]
        put(change, key, values[0])
      },
    }
  }

  async allocate(tx: Db, all: Change[], attempt: number): Promise<AfterWrite | undefined> {
    const { key, ledger } = this
    const changes = all.filter(({ row, before }) => row[key] !== before?.[key])
    if (changes.length === 0) return undefined
    if (this.space < SMALL_SPACE && changes.length > 1) {
      await perform(tx, sql`select pg_advisory_xact_lock(hashtextextended(${literal(this.uniques[0].name)}, 0))::text`)
    }
    const codeOf = (change: Change): string => change.row[key] as string
    const used = attempt === 0 ? new Set<string>() : await this.taken(tx, changes.map(codeOf))
    const clashing: Change[] = []
    for (const change of [
      ...changes.filter((each) => !this.draws(each)),
      ...changes.filter((each) => this.draws(each)),
    ]) {
      if (!used.has(codeOf(change))) used.add(codeOf(change))
      else if (this.draws(change)) clashing.push(change)
      else throw this.inUse(codeOf(change))
    }
    const fresh = await this.freeCodes(tx, clashing.length, used)
    for (const [i, change] of clashing.entries()) put(change, key, fresh[i])
    return (
      ledger &&
      (() =>
        perform(
          tx,
          sql`insert into ${ledger.from} (value) select ${cell(0)} from ${unnest(changes.map((change) => [codeOf(change)]))}`,
        ))
    )
  }

  private async taken(db: Db, codes: string[]): Promise<Set<string>> {
    const column = this.table.column(this.key)
    const inTable = sql`exists (select from ${this.table.source} where ${column} = ${typed(column, cell(0))})`
    const isTaken: SQL = this.ledger ? sql`${inTable} or ${this.ledger.has([], cell(0))}` : inTable
    const rows = await run<[string]>(
      db,
      sql`select ${cell(0)} from ${unnest(
        codes.map((code) => [code]),
        1,
      )} where ${isTaken}`,
    )
    return new Set(rows.flat())
  }

  /** Codes that nothing holds as of now, and that are not in `used`. */
  private async freeCodes(db: Db, count: number, used: Set<string>): Promise<string[]> {
    let found: string[] = []
    for (const spare of SEARCHES) {
      if (found.length >= count) break
      const drawn = new Set(Array.from({ length: (count - found.length) * 4 + spare }, this.draw))
      const offers = [...drawn].filter((code) => !used.has(code))
      const taken = await this.taken(db, offers)
      for (const code of offers) used.add(code)
      found = found.concat(offers.filter((code) => !taken.has(code)))
    }
    if (found.length >= count) return found
    const message = `all or nearly all of the ${this.space} codes are in use. Nothing was written. Raise length.`
    throw new FriendlyError('EXHAUSTED', message, this.place)
  }

  private inUse(code: unknown, cause?: unknown): FriendlyError {
    const message = `the code ${show(code)} is or was in use. Leave it out to get a new one.`
    return new FriendlyError('INVALID_VALUE', message, { ...this.place, cause })
  }
}

/** A `random()` field. Generated code calls this. */
export function randomField(spec: RandomSpec): FieldFactory {
  return (table, key) => new RandomField(table, key, spec)
}
