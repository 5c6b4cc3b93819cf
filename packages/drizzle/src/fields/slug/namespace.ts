// Several tables in one space of slugs. Each keeps its own history, and a write looks into the others'. No index spans
// those, so whoever gives a row a slug also renews that slug's claim, and fails where another has done so since its
// look. Claims say nothing of who owns a slug: deleting a row or emptying a table frees its slugs, and touches no claim.
import type { NamespaceMember, NamespaceSpec, SideTable } from '@drizzle-friendly/core'
import { type SQL, type SQLChunk, sql } from 'drizzle-orm'
import { escaped } from '../../db/block'
import { allOf, anyOf, type Condition, found, list, literal, sideTable, where } from '../../db/fragments'
import { qualified, type Relation } from '../../db/relation'
import type { Recording } from '../../table/allocation'
import type { History } from '../../table/history'
import { Table } from '../../table/table'
import { type Looking, SlugColumn } from './column'

/** Another table's column, with no more of that table than a look-up needs. */
function columnOf(
  { spec, scope: { tenantPlace } }: SlugColumn,
  { table, key, primaryKey, scope, history, releasedBy }: NamespaceMember,
): SlugColumn {
  const slot = { key, history }
  const { separator = '--' } = spec
  const own = {
    from: [],
    scope,
    findById: false,
    slots: [slot],
    separator,
    ...(releasedBy !== undefined && { releasedBy }),
  }
  const tableSpec = { name: history.name, primaryKey, param: key, distributedBy: scope[tenantPlace], fields: {} }
  return new SlugColumn(new Table(table, tableSpec), key, own, slot)
}

/** How claims name a column: by its history table. */
export const memberName = ({ schema, name }: Relation): string => (schema ? `${schema}.${name}` : name)

export const historyOf = (column: SlugColumn): History => column.history as History

/** The condition that policies may hide some of these columns' entries from this role. */
export const mayHide = (columns: SlugColumn[]): SQL =>
  anyOf(columns.map((each) => sql`row_security_active(${escaped(qualified(historyOf(each).spec))}::regclass)`)) ??
  sql`false`

/** A namespace, as one of its columns sees it. Statements call the claims "_n". */
export class Namespace {
  readonly name: string
  readonly claims: SideTable
  readonly others: SlugColumn[]
  readonly from: SQL
  readonly member: SQL
  private readonly own: SlugColumn

  constructor(own: SlugColumn, { name, claims, others }: NamespaceSpec) {
    this.own = own
    this.name = name
    this.claims = claims
    this.others = others.map((member) => columnOf(own, member))
    this.from = sql`${sideTable(claims)} as _n`
    this.member = sql`${literal(memberName(historyOf(own).spec))}::text`
  }

  /** The condition for the claim of this slug. */
  at(values: readonly SQLChunk[], slug: SQLChunk): SQL {
    const { scope } = this.own
    return allOf([...scope.equal(scope.in(this.claims, '_n'), values), sql`_n.value = ${slug}`])
  }

  /** The look-ups for a row of another table that has the slug. Where such rows may be hidden, its claim must do. */
  holders(scope: readonly SQLChunk[], slug: SQLChunk, options?: Looking): Condition[] {
    return [
      ...this.others.flatMap((other) => other.holders(scope, slug, undefined, options)),
      sql`${this.from}${where(mayHide(this.others), this.at(scope, slug), sql`_n.member <> ${this.member}`)}`,
    ]
  }

  /** The start of an INSERT of claims, whose values are the scope, the slug, the member and the token that was seen. */
  get insert(): SQL {
    return sql`insert into ${this.from} (${list([...this.own.scope.in(this.claims), sql`value, member, previous`])})`
  }

  /** Renews a claim. One of this table's own is always free, as there its index and history have the last word. */
  onConflict(mayTake: SQL): SQL {
    const { scope } = this.own
    return sql`on conflict (${list([...scope.indexed(scope.in(this.claims)), sql`value`])})
  do update set member = excluded.member, token = excluded.token, previous = excluded.previous
    where _n.member = excluded.member or ${mayTake}`
  }

  /**
   * The statements that take a claimed slug's entry from deleted rows of the other tables, or with `fromAny` from whoever
   * has it. `source` gives the values.
   */
  takeOvers(scope: SQL[], slug: SQL, fromAny: boolean, source?: SQL): SQL[] {
    return this.others.flatMap((other) => {
      const history = historyOf(other)
      const isReleased = !fromAny && other.hasReleased(history.owner)
      const conditions = where(history.at(scope, slug), isReleased, this.own.table.signature)
      return fromAny || isReleased
        ? sql`delete from ${history.from}${source && sql` using ${source}`}${conditions}`
        : []
    })
  }

  /** Claims the slug of each of `rows`, which is what follows FROM. A row whose slug is not free gets no claim. */
  claim(scope: SQL[], slug: SQL, rows: SQL, takesOver?: SQL): Recording {
    const names = scope.map((_, i) => sql.raw(`_scope_${i + 1}`))
    const [values, value] = [names.map((name) => sql`_wanted.${name}`), sql`_wanted._value`]
    const seen = sql`(select _n.token from ${this.from} where ${this.at(values, value)} and not ${mayHide(this.others)})`
    const claimed = (entered: SQL): SQL[] => this.own.scope.in(this.claims, entered)
    return {
      insert: sql`${this.insert}\n  select ${list([...values, value, this.member, seen])}`,
      from: sql`(select ${list([...scope, sql`${slug}::text`, takesOver ?? sql`false`])} from ${rows}) as _wanted(${list([...names, sql`_value, _takes_over`])})`,
      rows: undefined,
      onlyIf: sql`not ${found(...this.holders(values, value, { locks: true, takesOver: takesOver && sql`_wanted._takes_over` }))}`,
      onConflict: this.onConflict(sql`_n.token = excluded.previous`),
      sequels: {
        returning: list([...this.own.scope.in(this.claims), sql`value`]),
        writes: (entered) => this.takeOvers(claimed(entered), sql`${entered}.value`, takesOver !== undefined, entered),
      },
    }
  }

  /** The same as CTEs, for a statement that is not the engine's. The first is "_claimed". */
  claimCtes(scope: SQL[], slug: SQL, rows: SQL): SQL[] {
    const { insert, from, onlyIf, onConflict, sequels } = this.claim(scope, slug, rows)
    return [
      sql`_claimed as (${insert} from ${from}${where(onlyIf)} ${onConflict} returning ${sequels?.returning})`,
      ...(sequels?.writes(sql`_claimed`) ?? []).map((write, i) => sql`${sql.raw(`_taken_${i + 1}`)} as (${write})`),
    ]
  }
}

/** Generated code hands this to `slugField`, so that an app with no namespace does not bundle it. */
export const slugNamespace = (own: SlugColumn, spec: NamespaceSpec): Namespace => new Namespace(own, spec)
