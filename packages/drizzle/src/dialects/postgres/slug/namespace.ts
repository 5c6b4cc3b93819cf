// Several tables in one space of slugs. Each keeps its own history, and a write looks into the others'. No index spans
// those, so whoever gives a row a slug also renews that slug's claim, and fails where another has done so since its
// look. Claims say nothing of who owns a slug: deleting a row or emptying a table frees its slugs, and touches no claim.

import type { SideTable } from '@drizzle-friendly/core'
import { type SQL, type SQLChunk, sql } from 'drizzle-orm'
import type { SlugColumn, SlugNamespace } from '../../../fields/slug/column'
import { kept } from '../../../table/collections'
import { qualified, type Relation } from '../../../table/relation'
import { escaped } from '../sql/block'
import { allOf, anyOf, type Condition, found, list, literal, sideTable, where } from '../sql/fragments'
import { type History, historyOf } from '../sql/history'
import { asIndexed, equalities, sideColumns } from '../sql/scope'
import { signatureOf } from '../sql/table'
import type { Recording } from '../statements/recording'
import { hasReleased, type Looking, slugHolders } from './holders'

/** How claims name a column: by its history table. */
export const memberName = ({ schema, name }: Relation): string => (schema ? `${schema}.${name}` : name)

/** Every column of a namespace has history. */
export const entriesOf = (column: SlugColumn): History => historyOf(column) as History

/** The condition that policies may hide some of these columns' entries from this role. */
export const mayHide = (columns: SlugColumn[]): SQL =>
  anyOf(columns.map((each) => sql`row_security_active(${escaped(qualified(entriesOf(each).spec))}::regclass)`)) ??
  sql`false`

/** A namespace, as one of its columns sees it. Statements call the claims "_n". */
export class Namespace {
  readonly name: string
  readonly claims: SideTable
  readonly others: SlugColumn[]
  readonly from: SQL
  readonly member: SQL
  private readonly own: SlugColumn

  constructor(own: SlugColumn, { name, claims, others }: SlugNamespace) {
    this.own = own
    this.name = name
    this.claims = claims
    this.others = others
    this.from = sql`${sideTable(claims)} as _n`
    this.member = sql`${literal(memberName(entriesOf(own).spec))}::text`
  }

  /** The condition for the claim of this slug. */
  at(values: readonly SQLChunk[], slug: SQLChunk): SQL {
    const { scope } = this.own
    return allOf([...equalities(scope, sideColumns(this.claims, '_n'), values), sql`_n.value = ${slug}`])
  }

  /** The look-ups for a row of another table that has the slug. Where such rows may be hidden, its claim must do. */
  holders(scope: readonly SQLChunk[], slug: SQLChunk, options?: Looking): Condition[] {
    return [
      ...this.others.flatMap((other) => slugHolders(other, scope, slug, undefined, options)),
      sql`${this.from}${where(mayHide(this.others), this.at(scope, slug), sql`_n.member <> ${this.member}`)}`,
    ]
  }

  /** What an INSERT of claims goes into. Its values are the scope, the slug, the member and the token that was seen. */
  get into(): SQL {
    return sql`${this.from} (${list([...sideColumns(this.claims), sql`value, member, previous`])})`
  }

  /** The claims' unique index. */
  get target(): SQL {
    return list([...asIndexed(this.own.scope, sideColumns(this.claims)), sql`value`])
  }

  /** Renews a claim. One of this table's own is always free, as there its index and history have the last word. */
  onConflict(mayTake: SQL): SQL {
    return sql`on conflict (${this.target})
  do update set member = excluded.member, token = excluded.token, previous = excluded.previous
    where _n.member = excluded.member or ${mayTake}`
  }

  /**
   * The statements that take a claimed slug's entry from deleted rows of the other tables, or with `fromAny` from whoever
   * has it. `source` gives the values.
   */
  takeOvers(scope: SQL[], slug: SQL, fromAny: boolean, source?: SQL): SQL[] {
    return this.others.flatMap((other) => {
      const history = entriesOf(other)
      const isReleased = !fromAny && hasReleased(other, history.owner)
      const conditions = where(history.at(scope, slug), isReleased, signatureOf(this.own.table))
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
    const claimed = (entered: SQL): SQL[] => sideColumns(this.claims, entered)
    return {
      insert: sql`insert into ${this.into}\n  select ${list([...values, value, this.member, seen])}`,
      from: sql`(select ${list([...scope, sql`${slug}::text`, takesOver ?? sql`false`])} from ${rows}) as _wanted(${list([...names, sql`_value, _takes_over`])})`,
      rows: undefined,
      onlyIf: sql`not ${found(...this.holders(values, value, { locks: true, takesOver: takesOver && sql`_wanted._takes_over` }))}`,
      onConflict: this.onConflict(sql`_n.token = excluded.previous`),
      sequels: {
        returning: list([...sideColumns(this.claims), sql`value`]),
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

const namespaces = /* @__PURE__ */ new WeakMap<SlugColumn, Namespace>()

/** Undefined where the column is in none. */
export function namespaceOf(column: SlugColumn): Namespace | undefined {
  const { namespace } = column
  return namespace && kept(namespaces, column, () => new Namespace(column, namespace))
}
