// The trigger of `slug({ trigger: { derive: true } })`, which gives a slug to a row that a plain write leaves with none.
// It is the twin of the runtime's choice: the row's own slug of that base, then the base, then the next free suffix.
// The slug's other trigger then enters it in history.

import { DEFAULT_RESERVED, patternInSql, stableHash } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugField } from '../../../fields/slug/field'
import type { Compiler } from '../../../table/drizzle'
import { qualified, relationOf } from '../../../table/relation'
import { highestAdopted } from '../slug/adopted-suffixes'
import { isSlugTaken } from '../slug/is-taken'
import { entriesOf, mayHide, namespaceOf } from '../slug/namespace'
import { isPublished } from '../slug/published'
import { suffixCounters } from '../slug/suffix-counters'
import { escaped } from '../sql/block'
import { allOf, anyOf, found, list, literal } from '../sql/fragments'
import { layoutOf } from '../sql/layout'
import { differ, equalities, sideColumns } from '../sql/scope'
import { isLive } from '../sql/soft-delete'
import { BASE_VARIABLES, deriveBase, sourceOf } from './slug-text'
import { digitsOf, noteHeld, raiseCounter, readHeld, SUFFIX_VARIABLES, withSuffix } from './suffixes'
import { BY_INDEX, createTriggerSql, functionSource, type TriggerSql, triggerMark } from './trigger'

/** The row before or after the write. */
interface RowSql {
  value(key: string): SQL
  scope: SQL[]
  slug: SQL
  owner: SQL[]
}

/** The setting with the slug that the last inserted row was given, until that row is stored. */
export const proposalOf = ({ key }: SlugColumn): SQL => literal(`drizzle_friendly.proposed_${stableHash(key)}`)
const asProposal = (slug: SQL): SQL => sql`concat_ws(' ', tg_relid, statement_timestamp(), ${slug})`

/** As in the runtime, only a word can rule out a suffix, or `/^api/` would leave none. */
function isReserved({ spec }: SlugColumn, slug: SQL, { wordsOnly = false } = {}): SQL {
  const conditions = (spec.reserved ?? DEFAULT_RESERVED).map((each) =>
    typeof each === 'string'
      ? sql`${slug} = ${escaped(each.toLowerCase())}`
      : !wordsOnly && sql`${slug} collate "C" ~ ${escaped(patternInSql(each))}`,
  )
  return anyOf(conditions) ?? sql`false`
}

/**
 * An upsert fires the trigger for the row that it proposes, which gets a suffix as the stored row has the bare slug.
 * `slug = excluded.slug` would then change the slug each time. So the stored row keeps its own, or follows its new title.
 */
function unlessProposed(column: SlugColumn, before: RowSql, after: RowSql): SQL {
  const history = entriesOf(column)
  const isChosen = found(sql`${history.from} where ${history.at(before.scope, before.slug)} and _h.chosen`)
  const isSame = sql`${sourceOf(column, before.value)} = ${sourceOf(column, after.value)}`
  const moves = differ(before.scope, after.scope)
  const stays = allOf([moves && sql`not ${moves}`, column.spec.regenerate !== 'never' && anyOf([isSame, isChosen])])
  return sql`
  if tg_op = 'UPDATE' and ${before.slug} is distinct from ${after.slug} and current_setting(${proposalOf(column)}, true) = ${asProposal(after.slug)} then
    ${after.value(column.key)} := case when ${stays} then ${before.value(column.key)} end;
  end if;`
}

/** An adopted slug has no entry until the statement ends, and a later row of that must not take it. */
function enterOldSlug(column: SlugColumn, before: RowSql): SQL {
  const history = entriesOf(column)
  const { deleted, spec } = column
  const leavesLink = allOf([
    sql`tg_op = 'UPDATE' and ${before.slug} <> ''`,
    deleted && isLive(deleted, before.value(spec.releasedBy as string)),
    isPublished(column, before.value),
  ])
  return sql`
  if ${leavesLink} then
    insert into ${history.from} (${history.columns}) values (${list(history.entry(before.scope, before.slug, before.owner))}) on conflict do nothing;
  end if;`
}

/** Sets "_slug" to one that the row has or has had, of the same base. */
function takeBack(column: SlugColumn, before: RowSql, after: RowSql): SQL {
  const history = entriesOf(column)
  const inScope = allOf(equalities(column.scope, sideColumns(history.spec, '_h'), after.scope))
  // An adopted slug has no entry to say what it was made from.
  const isSuffixed = allOf([
    ...equalities(column.scope, before.scope, after.scope),
    sql`${before.slug} collate "C" = ${withSuffix(column, digitsOf(before.slug))}`,
  ])
  const held = column.slugger.isSeparatorInWords
    ? undefined
    : sql`\n      union all select ${before.slug}, null where ${isSuffixed}`
  return sql`
  if tg_op = 'UPDATE' then
    select _own into _slug from (
      select _h.value, _h.retired_at from ${history.from} where ${history.ofRow(before.owner)} and ${inScope} and _h.base collate "C" = _derived${held}
    ) as _owned(_own, _since)
    where not ${isReserved(column, sql`_own`)} and not ${isSlugTaken(column, after.scope, sql`_own`, before.owner)}
    order by _since desc limit 1;
  end if;`
}

/**
 * Statements that leave the loop if "_slug" is free. Each takes a new look. In a namespace, the claim waits for the other
 * tables' writers. Where a policy may hide an entry, only the history's key can tell, so one is tried and taken back.
 */
function exitIfFree(column: SlugColumn, before: RowSql, after: RowSql): SQL {
  const [history, namespace] = [entriesOf(column), namespaceOf(column)]
  const slug = sql`_slug`
  const isFree = sql`not ${isSlugTaken(column, after.scope, slug, before.owner, { locks: true })}`
  const claim =
    namespace &&
    sql`
      insert into ${namespace.into} values (${list([...after.scope, slug, namespace.member, sql`null`])})
      on conflict (${namespace.target}) do update set token = _n.token;
      continue when not (${isFree});`
  return sql`
    continue when not (${isFree});${claim}
    exit when not ${mayHide([column])};
    exit when ${history.has(after.scope, slug)};
    begin
      insert into ${history.from} (${history.columns}) values (${list(history.entry(after.scope, slug, after.owner))}) on conflict do nothing;
      continue when not found;
      raise integrity_constraint_violation;
    exception when integrity_constraint_violation then
      exit;
    end;`
}

/** It locks the base's counter before it looks, as the wrapped writes of such a field do. */
function takeFirstFree(column: SlugColumn, before: RowSql, after: RowSql): SQL {
  const counter = suffixCounters(column)
  const base = sql`_derived collate "default"`
  const adopted = !column.slugger.isSeparatorInWords && highestAdopted(column, after.scope, base)
  const refuse = (why: string): SQL =>
    sql`raise check_violation using table = tg_table_name, schema = tg_table_schema, message = 'the slug "' || _derived || ${literal(`" ${why}`)};`
  const ifReserved =
    column.onReserved === 'error' &&
    sql`
  if ${isReserved(column, sql`_derived`)} then
    ${refuse('is reserved. Choose another.')}
  end if;`
  return sql`${ifReserved || undefined}${readHeld(column, after.scope)}
  _suffix := _held;
  if _held is null then
    insert into ${counter.from} (${counter.key}, last) values (${list([...after.scope, base])}, 1)
    on conflict (${counter.target}) do update set last = _c.last returning _c.last into _suffix;
  end if;
  loop
    if _slug is null and not ${isReserved(column, sql`_derived`)} then
      _slug := _derived;
    else${
      adopted
        ? sql`
      if _suffix = 1 then
        _suffix := greatest(1, ${adopted});
      end if;`
        : undefined
    }
      _suffix := _suffix + 1;
      _slug := ${withSuffix(column, sql`_suffix`)};
      if _slug is null then
        ${refuse('has no room for a suffix. Raise maxLength.')}
      end if;
      continue when ${isReserved(column, sql`_slug`, { wordsOnly: true })};
    end if;${exitIfFree(column, before, after)}
  end loop;
  if _slug collate "C" <> _derived then
    ${noteHeld()}
    if _held is null then
      ${raiseCounter(column, after.scope, sql`_suffix`)}
    end if;
  end if;`
}

export function deriveTrigger(
  { table, spec, columns: [column], scope }: SlugField,
  dialect: Compiler,
): TriggerSql | undefined {
  if (!spec.derive) return undefined
  const layout = layoutOf(table, dialect)
  const [before, after] = ['old', 'new'].map((row): RowSql => {
    const value = (key: string): SQL => sql`${sql.raw(row)}.${layout.name(key)}`
    return {
      value,
      scope: scope.keys.map(value),
      slug: sql`${value(column.key)}::text`,
      owner: table.primaryKey.keys.map(value),
    }
  }) as [RowSql, RowSql]
  const body = dialect.sqlToQuery(sql`
${sql.raw(triggerMark(entriesOf(column).spec))}
#variable_conflict use_variable
declare${BASE_VARIABLES}${SUFFIX_VARIABLES}
  _slug text;
begin${unlessProposed(column, before, after)}
  if btrim(${after.slug}) <> '' then
    return new;
  end if;${enterOldSlug(column, before)}${deriveBase(column, after.value)}
  if _derived is not null then${takeBack(column, before, after)}
  end if;
  if _derived is not null and _slug is null then${takeFirstFree(column, before, after)}
  end if;
  ${after.value(column.key)} := _slug;
  if tg_op = 'INSERT' then
    _setting := set_config(${proposalOf(column)}, ${asProposal(sql`_slug`)}, true);
  end if;
  return new;
end
`).sql
  const { name } = spec.derive
  const relation = relationOf(table.source)
  const create = `create or replace function ${qualified({ ...relation, name })}() returns trigger\n${functionSource(body, BY_INDEX)};`
  const compares = [...scope.keys, ...table.primaryKey.keys, column.key]
  return { name, body, statements: [create, createTriggerSql(relation, name, 'before insert or update')], compares }
}
