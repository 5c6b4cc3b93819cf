import type { Row } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import { allOf, list, type Text } from '../db/fragments'
import { perform } from '../db/statement'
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
  return {
    shape: `${key} exact`,
    values: [...scopeTexts, slug],
    unique: column.unique,
    sql(context) {
      const value = sql`${context.slot(scopeTexts.length)}::text`
      return {
        columns: { [key]: value },
        guard: column.history && sql`not ${column.history.has(scope.slots(context.slot), value)}`,
        claim: claimOf(column, context, value, true),
      }
    },
    refusal: (cause) => column.takenError(slug, cause),
  }
}

/**
 * Takes the first free candidate, and otherwise the next suffix from the base's counter, which costs the same however
 * many rows share the title. The look-ups can be stale, so the unique index and the history's key have the last word.
 *
 * Alone, it locks the counter only for a suffix. With `holds` it always does: a transaction that held a bare slug and
 * then asked for its counter would deadlock with a batch that holds the counter and wants the slug.
 */
function derivedSql(
  column: SlugColumn,
  context: DraftContext,
  candidates: number,
  stems: number,
  holds: boolean,
): DraftSql {
  const { key, counter } = column
  const scope = column.scope.slots(context.slot)
  // The values are the scope, the base, the stems, then the candidates.
  const texts = (first: number, length: number): SQL[] =>
    Array.from({ length }, (_, i) => sql`${context.slot(scope.length + first + i)}::text`)
  const [base] = texts(0, 1)
  const tries = texts(1 + stems, candidates)
  const [free, bump] = [context.cte('free'), context.cte('suffix')]
  const firstFree = tries.map((bare) => sql`when not ${column.isTaken(scope, bare)} then ${bare}`)
  const stem = stems === 1 ? texts(1, 1)[0] : sql`(array[${list(texts(1, stems))}])[length(last::text)]`
  const slug = sql`coalesce(${free}.slug, (select ${stem} || last from ${bump}))`
  const written = sql`_row.${context.name(key)}`
  const basis =
    candidates > 0 ? sql`case when ${written} in (${list(tries)}) then ${written} else ${base} end` : sql`${base}`
  return {
    before: [
      sql`${free} as (select ${candidates > 0 ? sql`case ${sql.join(firstFree, sql` `)} end` : sql`null::text`} as slug)`,
      sql`${bump} as (
        insert into ${counter.from} (${counter.columns})
        select ${list([...scope, base])}, case when slug is null then 2 else 1 end from ${free}
        where ${allOf([context.gate, !holds && sql`slug is null`])}
        on conflict (${counter.target}) do update set last = _c.last + excluded.last - 1
        returning last)`,
    ],
    gate: holds
      ? sql`exists (select from ${bump})`
      : sql`${context.gate} and (select ${slug} from ${free}) is not null`,
    from: holds ? list([free, bump]) : free,
    columns: { [key]: slug },
    guard: column.history && sql`(${free}.slug is not null or not ${column.history.has(scope, slug)})`,
    claim: claimOf(column, context, basis, false),
    receipt: sql`(select last from ${free}, ${bump} where slug is null)`,
  }
}

function derivedDraft(column: SlugColumn, scopeTexts: Text[], bare: string[], base: string, holds: boolean): Draft {
  const { key, scope, slugger } = column
  const values: unknown[] = [...scopeTexts, base]
  // A long base is cut further as its suffix gains digits.
  const stems = base.length + slugger.separator.length + MAX_SUFFIX_DIGITS <= slugger.maxLength ? 1 : MAX_SUFFIX_DIGITS
  for (let i = 0; i < stems; i++) values.push(slugger.stem(base, i + 1))
  values.push(...bare)
  const draft: Draft = {
    shape: `${key} ${holds} ${stems} ${bare.length}`,
    values,
    unique: column.unique,
    sql: (context) => derivedSql(column, context, values.length - scopeTexts.length - 1 - stems, stems, holds),
    giveBack(tx, last) {
      const { counter } = column
      const at = counter.at(scope.typed(scopeTexts), sql`${base}::text`)
      return perform(tx, sql`update ${counter.from} set last = last - 1 where ${at} and last = ${last}::text::integer`)
    },
    async recover(db, attempt) {
      // The first collision is nearly always a race for the bare slug, which a fresh snapshot settles.
      if (attempt === 0) return
      const next = await nextSuffix(db, column, { scope: scopeTexts, slug: base })
      if (blindJump(attempt) > 0) {
        draft.shape = `${key} ${holds} ${stems} 0`
        values.length = scopeTexts.length + 1 + stems
      }
      await raiseCounters(db, column, [{ ...next, last: next.last - 1 + (blindJump(attempt) >> 1) }])
    },
  }
  return draft
}

export function slugDraft(column: SlugColumn, row: Row, { bare, base }: Wish, holds: boolean): Draft {
  const scope = column.scope.texts(row)
  return base === undefined
    ? exactDraft(column, scope, bare[0] as string)
    : derivedDraft(column, scope, bare, base, holds)
}
