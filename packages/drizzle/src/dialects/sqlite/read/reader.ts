// The read of an update's rows. SQLite keeps no versions, so a row's *state* stands in: all that the write goes by.

import type { SQL } from 'drizzle-orm'
import { type SlugField, slugFieldsOf } from '../../../fields/slug/field'
import type { Reading } from '../../../storage/reading'
import type { Text } from '../../../table/column-text'
import { readsBackExactly } from '../../../table/column-types'
import { type Db, isExpression } from '../../../table/drizzle'
import { RowWrite } from '../../../table/row-write'
import { type FoundEntries, findingsOf, readFindings } from '../../portable/rows/findings'
import { isSqlTarget, type Source, type SqlTarget } from '../../portable/rows/source'
import { named, rowReader, type TableSql, tableSql } from '../../portable/sql/table'
import { allOf, callers, givingRows, joined, jsonList, type Part, param, q, type Sql } from '../../portable/sql/text'
import { sent } from '../../portable/sql/values'
import { callOf } from '../drivers/view'
import { failIf } from '../sql/guards'
import { forEach } from '../sql/list'
import { fromQuoted, quoted } from '../sql/values'
import { isSteady, readsTables } from './premises'

/** Enough of a long source to tell that it has changed. */
const MAX_STATE = 1000

export class Reader {
  private readonly db: Db
  private readonly reading: Reading
  private readonly rows: TableSql
  private readonly keys: string[]
  private readonly inexact: string[]
  /** The `sql` values to work out, by key. */
  private readonly evaluated: [string, Sql][]
  private readonly where: Sql | undefined

  constructor(db: Db, reading: Reading) {
    const { table, planned, evaluatesAll, isWhole, clauses } = reading
    this.db = db
    this.reading = reading
    this.rows = tableSql(db, table.source)
    this.keys = isWhole ? table.keys : table.seen
    this.inexact = table.scoped.filter((key) => !readsBackExactly(table.column(key)))
    const keys = (evaluatesAll ? table.keys : table.seen).filter((key) => isExpression(planned.values[key]))
    this.evaluated = keys.map((key) => [key, callers(db.dialect, planned.values[key] as SQL)])
    this.where = clauses?.where && q`(${callers(db.dialect, clauses.where)})`
  }

  /** The target's own source. */
  source(): Source {
    const { db, rows, reading } = this
    const { target, clauses } = reading
    const key = target.key?.map((text, i) => param(sent(rows.key[i] as (typeof rows.key)[number], text)))
    const order = joined(rows.key.map((column) => rows.column(rows.name, column)))
    // As in SQLite, only one match of a join counts.
    const once = clauses?.from && q` group by ${order}`
    const limit = target.limit === undefined ? undefined : ` limit ${target.limit + 1}`
    return {
      alias: rows.name,
      from: joined([rows.name, clauses?.from && callers(db.dialect, clauses.from)]),
      where: [key && rows.has(rows.name, rows.key, key), this.where],
      ending: q`${once}${clauses?.first ? callers(db.dialect, clauses.first) : q` order by ${order}${limit}`}`,
    }
  }

  query(outputs: Part[], { from, where, ending }: Source): Sql {
    const { db, reading } = this
    const ctes = reading.clauses?.with && q`with ${callers(db.dialect, reading.clauses.with)}`
    return givingRows(q`${ctes}select ${joined(named(outputs))}\nfrom ${from} where ${allOf(where)}${ending}`)
  }

  /** The key, the scopes' texts, and each column that fields or the caller's values read. */
  private state(alias: string): Sql {
    const { rows, reading } = this
    const { table, target } = reading
    const { reads } = target as SqlTarget
    const texts = [reads, ...this.evaluated.map(([, value]) => value)].map((each) => each?.text.toLowerCase())
    const isRead = (name: string): boolean => texts.some((text) => text?.includes(name.slice(1, -1).toLowerCase()))
    const values = (reading.locks ? [] : table.entries).flatMap(([key, column]) => {
      const name = rows.column(alias, column)
      if (isRead(rows.nameOf(column))) return quoted(column, name)
      return table.seen.includes(key) ? q`substr(quote(${name}), 1, ${MAX_STATE}) || length(${name})` : []
    })
    const scopes = rows.keyText(
      alias,
      this.inexact.map((key) => table.column(key)),
    )
    return q`json_array(${rows.keyText(alias)}, ${scopes}, ${jsonList(values)})`
  }

  statement(source: Source): Sql {
    const { alias, notes = [], value = (query) => query } = source
    const columns = this.keys.map((key) => this.rows.output(alias, this.reading.table.column(key)))
    const results = this.evaluated.map(([key, query]) => quoted(this.reading.table.column(key), q`(${value(query)})`))
    const findings = slugFieldsOf(this.reading.table).map(
      (field) => q`json_array(${joined(field.columns.map((each) => findingsOf(this.db, each, alias, this.reading)))})`,
    )
    return this.query(
      [...columns, this.state(alias), q`json_array(${joined([jsonList(results), jsonList(notes), ...findings])})`],
      source,
    )
  }

  /** The caller's values that read other rows, which no state covers. */
  private outside(): Sql[] {
    const { clauses, target } = this.reading
    const all = this.evaluated.map(([, value]) => value).concat((target as SqlTarget).condition || [])
    return all.filter((value) => isSteady(value) && (readsTables(value) || clauses?.from))
  }

  hasPremise(): boolean {
    return this.outside().length > 0 && !/\brandom/i.test(this.where?.text ?? '')
  }

  premise(source: Source): Sql {
    const { alias, value = (query) => query } = source
    const values = this.outside().map((query) => q`hex((${value(query)}))`)
    return this.query([jsonList([this.rows.keyText(alias), ...values])], source)
  }

  /** Fails unless each row is in its state, and still meets the caller's condition. */
  guards(states: string[]): Sql[] {
    const { db, rows, reading } = this
    const source = this.source()
    // A condition that draws at random would not give the same rows again.
    const isRepeatable = !/\brandom/i.test(this.where?.text ?? '')
    const guards = forEach(states, (list) => {
      const state = list.cell((each) => each)
      const where = [
        rows.isOwner(rows.name, q`${state} -> 0`),
        isRepeatable && this.where,
        q`${this.state(rows.name)} = ${state}`,
      ]
      const same = this.query(['1'], { ...source, where, ending: undefined })
      return failIf(q`exists (select 1 from ${list.from} where not exists (${same}))`, 'changed')
    })
    // An earlier item of the caller's batch may bring further rows under the condition.
    if (callOf(db).batch && isRepeatable && !isSqlTarget(reading.target))
      guards.push(failIf(q`(select count(*) from (${this.query(['1'], source)})) > ${param(states.length)}`, 'changed'))
    return guards
  }

  decode(raws: unknown[][]): RowWrite[] {
    const { db, keys, inexact, evaluated } = this
    const { table, planned, locks } = this.reading
    const read = rowReader(db, table, keys)
    const slugs = slugFieldsOf(table)
    return raws.map((raw) => {
      const state = raw.at(-2) as string
      const [key, scopes] = JSON.parse(state) as [Text[], Text[]]
      const [results, notes, ...found] = JSON.parse(raw.at(-1) as string) as [
        string[],
        Text[],
        ...(FoundEntries | null)[][],
      ]
      const texts = Object.fromEntries(inexact.map((each, i) => [each, scopes[i] as Text]))
      const row = new RowWrite(table, planned, {
        row: read(raw),
        key,
        version: locks ? null : state,
        notes,
        texts,
        found: [],
      })
      for (const [i, text] of results.flat(Number.POSITIVE_INFINITY).entries()) {
        const own = evaluated[i]?.[0] as string
        row.learn(own, fromQuoted(db.dialect, table.column(own), text, table.seen.includes(own)))
      }
      for (const field of table.fields)
        row.stored?.found.push(readFindings(field, row, found[slugs.indexOf(field as SlugField)] ?? []))
      return row
    })
  }
}
