import { Codec, type EncodedSpec, FriendlyError, type Place, show } from '@drizzle-friendly/core'
import { columnProbes } from '../../find/key-param'
import { type Failure, SQLSTATE } from '../../storage/failure'
import { INTEGER_LIMITS, sqlType } from '../../table/column-types'
import { holdsBigInt, isAutoIncrement } from '../../table/drizzle'
import type { RowWrite } from '../../table/row-write'
import type { Scope } from '../../table/scope'
import type { Table } from '../../table/table'
import type { Field, FieldFinder } from '../field'
import type { FieldFactory } from '../friendly-table'
import type { FieldWriter } from '../writer'

/** Where the database fills the column, this field only reads. */
export class EncodedField implements Field {
  readonly kind = 'encoded'
  readonly key: string
  readonly scope: Scope
  readonly owns: string[]
  readonly uniques = []
  readonly dependsOn: string[]
  readonly finder: FieldFinder
  readonly writer: FieldWriter
  readonly helpers = { encode: (value: unknown) => this.encode(value), decode: (code: unknown) => this.decode(code) }
  readonly table: Table
  readonly spec: EncodedSpec
  readonly codec: Codec
  /** The highest value of the source's type. */
  readonly limit: bigint
  private readonly place: Place

  constructor(table: Table, key: string, spec: EncodedSpec) {
    this.table = table
    this.key = key
    this.spec = spec
    this.place = { table: table.name, field: key }
    this.scope = table.scope([])
    this.owns = [key]
    this.dependsOn = spec.isWritten ? [spec.from] : []
    this.codec = new Codec(spec)
    this.limit = INTEGER_LIMITS[sqlType(table.column(spec.from))] ?? 0n
    this.finder = {
      findById: spec.findById,
      prefix: spec.prefix,
      toParam: (row) => (row[key] as string | null | undefined) ?? undefined,
      // The stored code is what was printed, so it is compared rather than decoded.
      probes: (param) => columnProbes(table, [key], [this.codec.read(param) ?? param.trim()]),
    }
    this.writer = spec.isWritten ? this.filling() : { order: `1 ${key}`, explain: (failure) => this.explain(failure) }
  }

  private filling(): FieldWriter {
    const { key, spec } = this
    return {
      // After the sequences, as its source may be one.
      order: `2~ ${key}`,
      needsRead: (values) => spec.from in values || key in values,
      decide: (rows) => {
        // MySQL tells an id only once the row is in, and its storage then fills the code.
        const isLate = (row: RowWrite): boolean =>
          row.isNew && !row.writes(spec.from) && isAutoIncrement(this.table.column(spec.from))
        const sources = rows.map((row) => (isLate(row) ? null : (row.get(spec.from) ?? null)))
        for (const [i, row] of rows.entries()) {
          const stored = row.stored?.row[key] ?? null
          // A code that is printed stays, even if the options have changed since.
          if (stored !== null && sources[i] === row.stored?.row[spec.from]) row.leave(key)
          else if (sources[i] === null && stored === null) row.leave(key)
          else row.set(key, sources[i] === null ? null : this.encode(sources[i]))
        }
        return []
      },
    }
  }

  private explain({ state, constraint, error }: Failure): FriendlyError | undefined {
    if (state !== SQLSTATE.check || constraint === undefined) return undefined
    if (constraint === this.spec.checks.capacity) return this.pastCapacity(error)
    if (constraint !== this.spec.checks.negative) return undefined
    return new FriendlyError('INVALID_VALUE', `${this.spec.from} is negative, and so has no code. Use 0 or more.`, {
      ...this.place,
      cause: error,
    })
  }

  encode(value: unknown): string {
    const whole = typeof value === 'bigint' || Number.isSafeInteger(value) ? BigInt(value as number) : -1n
    if (whole < 0n || whole >= 2n ** 63n) {
      throw new FriendlyError(
        'INVALID_VALUE',
        `${show(value)} has no code. Pass a whole number that is not negative.`,
        this.place,
      )
    }
    if (this.codec.capacity !== undefined && whole >= this.codec.capacity) throw this.pastCapacity()
    return this.codec.encode(whole)
  }

  private decode(code: unknown): number | bigint | undefined {
    const value = typeof code === 'string' ? this.codec.decode(code) : undefined
    if (value === undefined || value > this.limit) return undefined
    return holdsBigInt(this.table.column(this.spec.from)) || value > Number.MAX_SAFE_INTEGER ? value : Number(value)
  }

  private pastCapacity(cause?: unknown): FriendlyError {
    const message = `${this.spec.from} is past the capacity of ${this.codec.capacity} scrambled codes. Replace the field with a longer one, and keep the old codes as a plain column.`
    return new FriendlyError('EXHAUSTED', message, { ...this.place, cause })
  }
}

/** An `encoded()` field. Generated code calls this. */
export function encodedField(spec: EncodedSpec): FieldFactory {
  return (table, key) => new EncodedField(table, key, spec)
}
