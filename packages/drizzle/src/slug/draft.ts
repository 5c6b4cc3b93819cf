import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { allOf, list, slot, type Text } from '../db/fragments'
import { run } from '../db/statement'
import type { Draft, DraftContext, DraftSql } from '../field'
import type { SlugColumn } from './column'
import type { Wish } from './source'
import { blindJump, nextSuffix, raiseCounters } from './suffixes'

/** The counter is an integer. */
export const MAX_SUFFIX_DIGITS = 10

function claimOf(column: SlugColumn, { name }: DraftContext, base: SQL, chosen: boolean): SQL | undefined {
  const { history, scope, table } = column
  if (!history) return undefined
  const values = [...scope.keys, column.key, ...table.primaryKey.keys].map((key) => sql`_row.${name(key)}`)
  return sql`insert into ${history.from} (${history.columns}, base, chosen)
    select ${list(values)}, ${base}, ${sql.raw(String(chosen))} from _row`
}

/** The user's own slug: it goes in as it is, or not at all. */
function exactDraft(column: SlugColumn, scopeTexts: Text[], slug: string): Draft {
  const { key, scope } = column
  const value = sql`${slot(`${key}.slug`)}::text`
  return {
    shape: `${key}.exact`,
    values: scope.bind(`${key}.scope`, scopeTexts, { [`${key}.slug`]: slug }),
    unique: column.unique,
    sql: (context) => ({
      columns: { [key]: value },
      guard: column.history && sql`not ${column.history.has(scope.slots(`${key}.scope`), value)}`,
      claim: claimOf(column, context, value, true),
    }),
    recover: (_db, _attempt, cause) => Promise.reject(column.takenError(slug, cause)),
  }
}

/**
 * Takes the first free candidate, and otherwise the next suffix from the base's counter, which costs the same however
 * many rows share the title. The counter is locked only in that case. The look-ups can be stale, so the unique index
 * and the history's key have the last word.
 */
function derivedSql(column: SlugColumn, context: DraftContext, candidates: number, stems: number): DraftSql {
  const { key, counter } = column
  const scope = column.scope.slots(`${key}.scope`)
  const text = (name: string): SQL => sql`${slot(`${key}.${name}`)}::text`
  const [free, bump] = [context.cte('free'), context.cte('suffix')]
  const tries = Array.from({ length: candidates }, (_, i) => text(`bare${i}`))
  const firstFree = tries.map((bare) => sql`when not ${column.isTaken(scope, bare)} then ${bare}`)
  const stem =
    stems === 1
      ? text('stem0')
      : sql`(array[${list(Array.from({ length: stems }, (_, i) => text(`stem${i}`)))}])[length(last::text)]`
  const bare = sql`(select slug from ${free})`
  const slug = sql`coalesce(${bare}, (select ${stem} || last from ${bump}))`
  return {
    before: [
      sql`${free} as (select ${candidates > 0 ? sql`case ${sql.join(firstFree, sql` `)} end` : sql`null::text`} as slug)`,
      sql`${bump} as (
        insert into ${counter.from} (${counter.columns})
        select ${list([...scope, text('base')])}, 2 where ${allOf([context.gate, sql`${bare} is null`])}
        on conflict (${counter.target}) do update set last = _c.last + 1
        returning last)`,
    ],
    gate: sql`${context.gate} and ${slug} is not null`,
    columns: { [key]: slug },
    guard: column.history && sql`(${bare} is not null or not ${column.history.has(scope, slug)})`,
    claim: claimOf(column, context, sql`coalesce(${bare}, ${text('base')})`, false),
    receipt: sql`(select last from ${bump})`,
  }
}

function derivedDraft(column: SlugColumn, scopeTexts: Text[], bare: string[], base: string): Draft {
  const { key, scope, slugger } = column
  const values: Row = scope.bind(`${key}.scope`, scopeTexts, { [`${key}.base`]: base })
  // A long base is cut further as its suffix gains digits.
  const stems = base.length + slugger.separator.length + MAX_SUFFIX_DIGITS <= slugger.maxLength ? 1 : MAX_SUFFIX_DIGITS
  for (let i = 0; i < stems; i++) values[`${key}.stem${i}`] = slugger.stem(base, i + 1)
  for (const [i, slug] of bare.entries()) values[`${key}.bare${i}`] = slug
  let candidates = bare.length
  return {
    get shape() {
      return `${key}.${candidates}.${stems}`
    },
    values,
    unique: column.unique,
    sql: (context) => derivedSql(column, context, candidates, stems),
    giveBack(tx, last) {
      const { counter } = column
      const at = counter.at(scope.typed(scopeTexts), sql`${base}::text`)
      return run(tx, sql`update ${counter.from} set last = last - 1 where ${at} and last = ${last}::text::integer`)
    },
    async recover(db, attempt) {
      // The first collision is nearly always a race for the bare slug, which a fresh snapshot settles.
      if (attempt === 0) return
      const next = await nextSuffix(db, column, { scope: scopeTexts, slug: base })
      if (blindJump(attempt) > 0) candidates = 0
      await raiseCounters(db, column, [{ ...next, last: next.last - 1 + (blindJump(attempt) >> 1) }])
    },
  }
}

export function slugDraft(column: SlugColumn, row: Row, { bare, base }: Wish): Draft {
  const scope = column.scope.texts(row)
  return base === undefined ? exactDraft(column, scope, bare[0] as string) : derivedDraft(column, scope, bare, base)
}
