import { type DateToken, type FormatPart, resetText, type SequenceSpec } from '@drizzle-friendly/core'
import { type Column, type SQL, type SQLChunk, sql } from 'drizzle-orm'
import type { Member, SequenceField } from '../../../fields/sequence/field'
import { kept } from '../../../table/collections'
import { sqlType } from '../../../table/column-types'
import type { Scope } from '../../../table/scope'
import type { Table } from '../../../table/table'
import { allOf, coalesce, found, greatest, integer, list, literal, sideTable } from '../sql/fragments'
import { asIndexed, equalities, isInScope, sideColumns } from '../sql/scope'
import { type AnyReset, dateToken, periodOf } from './calendar'
import { joinedParts, type LabelPieces } from './label'

/** What a number depends on, as SQL: from a statement's row, or from a trigger's. */
export interface Inputs {
  scope: SQL[]
  /** The document's date and time on the wall in the field's zone. */
  local: SQL
  reset: AnyReset | undefined
  tokens: Record<string, SQL>
  /** The period, where the row brings its own. */
  period?: SQL | undefined
}

export type ZonedInputs = Inputs & { zone: SQL }

/** A scope's own settings, as a counter has them. Only a configurable field's has a format. */
export interface OwnSettings {
  prefix: SQL
  pad: SQL
  _format?: SQL | undefined
}

type Setting = keyof OwnSettings | '_time_zone' | '_reset'

/** A date is a day on the wall already, and Drizzle stores a plain timestamp in UTC. */
export function wallTime(column: Column, value: SQL, zone: SQL): SQL {
  const type = sqlType(column)
  if (type === 'date') return sql`${value}::timestamp`
  return sql`${value}${type === 'timestamp' ? sql` at time zone 'UTC'` : undefined} at time zone ${zone}`
}

/** The highest number that the counter with this alias has issued, or null. A jump by `configure` issues none. */
export const highestIssued = (counter: string): string =>
  `greatest(${counter}.skipped_from, case when ${counter}.last >= ${counter}.first and ${counter}.last is distinct from ${counter}.skipped_to then ${counter}.last end)`

/**
 * The SQL of one sequence field. Helpers and triggers build their statements from these same pieces.
 * Statements call the counters "_c".
 */
export class Series {
  readonly field: SequenceField
  readonly table: Table
  readonly spec: SequenceSpec
  readonly scope: Scope
  readonly step: number
  readonly parts: FormatPart[]
  readonly dateTokens: readonly DateToken[]
  readonly members: [own: Member, ...others: Member[]]
  readonly readsLabels: boolean
  /** The counters' columns that a label depends on. */
  readonly settings: (keyof OwnSettings)[]
  /** Those, and the ones that its period depends on. */
  readonly allSettings: Setting[]
  /** `inputs` takes these in their order. */
  readonly reads: Scope
  readonly countersTable: SQL
  readonly counters: SQL
  /** The columns that name a counter, those that a new one needs, and its unique index. */
  readonly counterNames: SQL
  readonly counterColumns: SQL
  readonly counterKey: SQL
  /** Where a new counter starts, unless `startAt` is a function. */
  readonly fixedStart: SQL

  constructor(field: SequenceField, dateTokens = field.dateTokens) {
    const { spec, scope } = field
    this.field = field
    this.table = field.table
    this.spec = spec
    this.scope = scope
    this.step = field.step
    this.parts = field.parts
    this.dateTokens = dateTokens
    this.members = field.members
    this.reads = field.reads
    this.readsLabels = field.readsLabels
    this.settings = spec.configurable ? ['prefix', 'pad', '_format'] : ['prefix', 'pad']
    this.allSettings = [...this.settings]
    if (spec.configurable) this.allSettings.push('_time_zone')
    if (field.hasOwnResets) this.allSettings.push('_reset')
    this.countersTable = sideTable(spec.counters)
    this.counters = sql`${this.countersTable} as _c`
    this.counterNames = list([...sideColumns(spec.counters), sql`period`])
    this.counterColumns = list([...sideColumns(spec.counters), sql`period, first, last`])
    this.counterKey = list([...asIndexed(scope, sideColumns(spec.counters)), sql`period`])
    this.fixedStart = sql`${integer(typeof spec.startAt === 'number' ? spec.startAt : 1)}::bigint`
  }

  /** One of a scope's own settings. The scope is named apart, as the counters' columns would hide those of a row. */
  setting(scope: SQL[], name: Setting): SQL {
    const names = scope.map((_, i) => sql.raw(`_own_${i + 1}`))
    const beside = scope.length > 0 ? sql`(select ${list(scope)}) as _own(${list(names)}), ` : undefined
    return sql`(select _c.${sql.raw(name)} from ${beside}${this.counters} where ${this.at(names, sql`''`)})`
  }

  /** All that a label needs of them, for a statement that has no counter at hand. */
  settingsIn(scope: SQL[]): OwnSettings {
    const _format = this.spec.configurable ? this.setting(scope, '_format') : undefined
    return { prefix: this.setting(scope, 'prefix'), pad: this.setting(scope, 'pad'), _format }
  }

  /** A scope's own prefix, or else the config's. */
  orDefault(prefix: SQL): SQL {
    return this.spec.prefix ? coalesce(prefix, literal(this.spec.prefix)) : prefix
  }

  zone(scope: SQL[]): SQL {
    return coalesce(this.spec.configurable && this.setting(scope, '_time_zone'), literal(this.spec.timeZone ?? 'UTC'))
  }

  /** `own` is the text of a scope's, which may be null. */
  reset(scope: SQL[], own?: SQL): AnyReset | undefined {
    const { reset } = this.spec
    if (!reset || !this.field.hasOwnResets) return reset
    return coalesce(own ?? this.setting(scope, '_reset'), literal(resetText(reset)))
  }

  /** `known` has the scope's settings that need no look-up. */
  inputs(values: SQL[], known: { zone?: SQL | undefined; reset?: SQL | undefined } = {}): ZonedInputs {
    const scope = values.slice(0, this.scope.keys.length)
    const { zone = this.zone(scope) } = known
    const tokens = Object.fromEntries(this.reads.keys.map((key, i) => [key, values[i] as SQL]))
    const { date } = this.spec
    const onWall = date !== undefined && wallTime(this.table.column(date), tokens[date] as SQL, zone)
    const local = coalesce(onWall, sql`(now() at time zone ${zone})`)
    return { scope, local, zone, reset: this.reset(scope, known.reset), tokens }
  }

  /** The text of the document's period, and '' for a series that never resets. */
  period(inputs: Inputs): SQL {
    const { reset } = inputs
    return reset ? coalesce(inputs.period, periodOf(reset, inputs.local)) : sql`''`
  }

  /**
   * The condition for the counter of one scope and period. The period '' serves a series that never resets. Its counter
   * also keeps the scope's settings: `configure` writes them there, and on each period's counter that exists by then.
   */
  at(scope: readonly SQLChunk[], period: SQLChunk, alias?: SQL): SQL {
    return allOf([
      ...equalities(this.scope, sideColumns(this.spec.counters, alias ?? '_c'), scope),
      sql`${alias ?? sql`_c`}.period = ${period}`,
    ])
  }

  /** `own` has the settings of the period's own counter, which are fresh even after a wait for its lock. */
  label(inputs: Inputs, number: SQL, own: OwnSettings, parts = this.parts): SQL {
    const { reset, configurable } = this.spec
    const setting = (name: keyof OwnSettings): SQL => {
      const stored = sql`(select _c.${sql.raw(name)} from ${this.counters} where ${this.at(inputs.scope, sql`''`)})`
      return coalesce(own[name], reset && stored)
    }
    const pieces: LabelPieces = {
      text: literal,
      storedText: (text) => text,
      // lpad cuts what is too long, so the width is never less than the digits.
      number: (pad) =>
        sql`lpad(${number}::text, greatest(coalesce(${setting('pad')}, ${pad}), length(${number}::text)), '0')`,
      token: (part) => {
        if (part.type === 'prefix') return this.orDefault(setting('prefix'))
        return part.type === 'date'
          ? dateToken(part.token, inputs.reset, inputs.local)
          : (inputs.tokens[part.key] as SQL)
      },
    }
    return parts.length > 0
      ? joinedParts(
          parts,
          pieces,
          configurable ? { format: setting('_format'), dateTokens: this.dateTokens } : undefined,
        )
      : sql`null::text`
  }

  /** `highestIssued` of the counter "_c". */
  get issued(): SQL {
    return sql.raw(highestIssued('_c'))
  }

  /**
   * For a trigger's ON CONFLICT: the condition that `highest` is no longer so, as a rewind has taken the counter "_c" back since the
   * statement began.
   */
  isRewoundFrom(highest: SQL): SQL {
    const same = this.at(sideColumns(this.spec.counters, '_c'), sql`_c.period`, sql`_seen`)
    return sql`(${highest} > _c.last and exists (select from ${this.countersTable} as _seen where ${same} and _seen.last > _c.last))`
  }

  /** The condition for a member's rows in one scope and period. */
  within(member: Member, scope: readonly SQLChunk[], period: SQLChunk): SQL {
    return allOf([...isInScope(member.scope, scope), member.period && sql`${member.period} = ${period}`])
  }

  /**
   * The highest number on a row, by index look-ups. It is how a counter catches up. A number from before `reset` was
   * added has no period until a backfill, and so counts in all of them while `issuing` new numbers.
   */
  top(scope: readonly SQLChunk[], period: SQLChunk, { end = 'max', issuing = true } = {}): SQL {
    const tops = this.numbered(scope, period, issuing).map(
      ([number, rows]) => sql`(select ${sql.raw(end)}(${number}) from ${rows})`,
    )
    return sql`${sql.raw(end === 'max' ? 'greatest' : 'least')}(${list(tops)})::bigint`
  }

  /** The same in a form that is quicker to plan. The triggers' source must stay as it was released. */
  quickTop(scope: SQL[], period: SQL): SQL {
    const tops = this.numbered(scope, period, true).map(
      ([number, rows]) => sql`(select ${number} from ${rows} and ${number} is not null order by 1 desc limit 1)`,
    )
    return sql`${greatest(...tops)}::bigint`
  }

  /** For each of those look-ups, the number's column and what follows FROM. */
  private numbered(scope: readonly SQLChunk[], period: SQLChunk, issuing: boolean): [Column, SQL][] {
    return this.members.flatMap((member) => {
      const undated =
        member.period && issuing ? [allOf([...isInScope(member.scope, scope), sql`${member.period} is null`])] : []
      return [this.within(member, scope, period), ...undated].map((rows): [Column, SQL] => [
        member.number,
        sql`${member.source} where ${rows}`,
      ])
    })
  }

  /** The rows of a member that have this number, as what follows FROM. */
  withNumber(member: Member, scope: readonly SQLChunk[], period: SQLChunk, number: SQLChunk): SQL {
    return sql`${member.source} where ${this.within(member, scope, period)} and ${member.number} = ${number}`
  }

  /** A member's old links in one scope as "_h", as what follows FROM. Undefined where it keeps none. */
  linksIn({ scope: own, history }: Member, scope: SQL[]): SQL | undefined {
    return (
      history && sql`${sideTable(history)} as _h where ${allOf(equalities(own, sideColumns(history, '_h'), scope))}`
    )
  }

  isInUse(scope: readonly SQLChunk[], period: SQLChunk, number: SQLChunk): SQL {
    return found(...this.members.map((member) => this.withNumber(member, scope, period, number)))
  }
}

const allSeries = /* @__PURE__ */ new WeakMap<SequenceField, Series>()

export const seriesOf = (field: SequenceField): Series => kept(allSeries, field, () => new Series(field))
