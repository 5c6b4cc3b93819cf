// The trigger of `slug({ trigger: true })`, which keeps history for writers outside Drizzle. derive-trigger.ts makes slugs.

import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import type { SlugField } from '../../../fields/slug/field'
import type { Compiler } from '../../../table/drizzle'
import { qualified, relationOf } from '../../../table/relation'
import { hasReleased } from '../slug/holders'
import { isSlugTaken } from '../slug/is-taken'
import { entriesOf, mayHide, type Namespace, namespaceOf } from '../slug/namespace'
import { isPublished } from '../slug/published'
import { suffixCounters } from '../slug/suffix-counters'
import { allOf, anyOf, found, list, literal } from '../sql/fragments'
import { DRAFT, historyOf } from '../sql/history'
import { layoutOf } from '../sql/layout'
import { differ } from '../sql/scope'
import { isLive } from '../sql/soft-delete'
import { proposalOf } from './derive-trigger'
import { BASE_VARIABLES, deriveBase } from './slug-text'
import { digitsOf, raiseCounter, readHeld, SUFFIX_VARIABLES, withSuffix } from './suffixes'
import { BY_INDEX, createTriggerSql, functionSource, type TriggerSql, triggerMark } from './trigger'

/**
 * It runs after the whole statement, and so finds the entries of a write of ours, which it leaves alone. It locks the
 * old slug's entry and then the new one's, as those writes do. The history's key keeps a slug to one row.
 */
function keepHistory(column: SlugColumn, dialect: Compiler): SQL {
  const { table, scope, key, deleted } = column
  const [history, namespace] = [entriesOf(column), namespaceOf(column)]
  const { name } = layoutOf(table, dialect)
  const [before, after] = ['old', 'new'].map((row) => {
    const value = (each: string): SQL => sql`${sql.raw(row)}.${name(each)}`
    return {
      scope: scope.keys.map(value),
      slug: sql`${value(key)}::text`,
      value,
      owner: table.primaryKey.keys.map(value),
      isLive: deleted && isLive(deleted, value(column.spec.releasedBy as string)),
      isPublished: isPublished(column, value),
    }
  }) as [RowSql, RowSql]
  // Where the primary key has changed, the foreign key may not have carried the entries along yet.
  const isOwn = sql`(${history.owner}) in ((${list(after.owner)}), (${list(before.owner)}))`
  const entry = (row: RowSql): SQL => list([...row.scope, row.slug, ...after.owner])
  const isChanged = differ([...before.scope, before.slug], [...after.scope, after.slug])
  // A deleted row has let go of its slugs: it may have lost the old one, and must have the new one only once restored.
  const isRestored = deleted && sql` or not (${before.isLive}) and ${after.isLive}`
  const isEntered = found(sql`${history.from} where ${history.at(before.scope, before.slug)} and ${isOwn}`)
  const isUnentered = !column.namespace && sql`not ${isSlugTaken(column, before.scope, before.slug, after.owner)}`
  const hadIt = deleted && sql` and ${isChanged} and ${anyOf([before.isLive, isEntered, isUnentered])}`
  const isReleased = hasReleased(column, history.owner, { locks: true })
  // Under `verbatim`, a slug that moves with its row must stay as it is, whoever made it.
  // Under `derive`, only a slug that was passed can be an old link by now.
  const isChoice = column.spec.derive
    ? sql`(coalesce(_chosen, false) or _derived is not null)`
    : sql`coalesce(_chosen, false)`
  const takesOver = column.takesOver ? (column.isVerbatim ? sql`true` : isChoice) : undefined
  const refuse = (why: string): SQL => sql`raise unique_violation using
          constraint = ${literal(history.spec.unique)}, table = tg_table_name, schema = tg_table_schema,
          message = 'the slug "' || ${after.slug} || '" ${sql.raw(why)}',
          hint = 'Choose another slug, or release that one.';`
  const ofDraft = sql`${history.at(before.scope, before.slug)} and ${isOwn} and _h.${DRAFT} and _h.retired_at is null`
  const publish =
    before.isPublished &&
    sql`
  if tg_op = 'UPDATE' and (${before.isPublished} or ${after.isPublished} and not (${isChanged})) then
    update ${history.from} set ${DRAFT} = false where ${ofDraft};
  end if;`
  // A write of ours has dropped a draft's entry by now, so a slug that has none leaves a link only if it is published.
  const dropDraft =
    before.isPublished &&
    sql`
    if ${isChanged} then
      delete from ${history.from} where ${ofDraft} returning _h.base, _h.chosen into _base, _chosen;
    end if;`
  const wasPublic = before.isPublished && sql` and (${before.isPublished} or ${isEntered})`
  return sql`${publish}
  if tg_op = 'INSERT' or ${isChanged}${isRestored} then
    _base := null;${dropDraft}
    if ${before.slug} <> ''${hadIt}${wasPublic} then
      insert into ${history.from} (${history.columns}, retired_at) values (${entry(before)}, clock_timestamp())
      on conflict (${history.target}) do update set retired_at = excluded.retired_at where ${isOwn} and _h.retired_at is null
      returning _h.base, _h.chosen into _base, _chosen;
    end if;
    -- A slug that only moves with its row stays what it was. Any other is a choice.
    if ${before.slug} is distinct from ${after.slug} then
      _base := ${after.slug};
      _chosen := true;
    end if;
    if ${allOf([sql`${after.slug} <> ''`, after.isLive])} and not exists (
      select from ${history.from} where ${history.at(after.scope, after.slug)} and ${isOwn} and _h.retired_at is null
    ) then${column.spec.derive && noteDerived(column, before, after)}${namespace && claim(namespace, after, refuse('belongs to a row of another table'), takesOver)}
      insert into ${history.from} (${history.columns}, base, chosen${after.isPublished && sql`, ${DRAFT}`}) values (${entry(after)}, _base, coalesce(_chosen, false)${after.isPublished && sql`, not ${after.isPublished}`})
      on conflict (${history.target}) do update set retired_at = null, base = excluded.base, chosen = excluded.chosen${after.isPublished && sql`, ${DRAFT} = false`}${(isReleased || takesOver) && sql`, ${history.takeOver}`}
        where ${anyOf([isOwn, takesOver, isReleased])};
      if not found then
        ${refuse('is an old link of another row')}
      end if;
    end if;
  end if;`
}

/** A new slug that the rules would give counts as derived, so that it can follow its title. Its counter catches up. */
function noteDerived(column: SlugColumn, before: RowSql, after: RowSql): SQL {
  const counter = suffixCounters(column)
  const digits = digitsOf(after.slug)
  // The digits of report-2024 are a suffix only if the count has come to them.
  const isCounted =
    column.slugger.isSeparatorInWords &&
    anyOf([
      sql`${digits} <= _held`,
      found(
        sql`${counter.from} where ${counter.at(after.scope, sql`_derived collate "default"`)} and _c.last >= ${digits}`,
      ),
      isSlugTaken(column, after.scope, sql`(${withSuffix(column, sql`(${digits} - 1)`)} collate "default")`),
    ])
  return sql`
      if ${before.slug} is distinct from ${after.slug} then${deriveBase(column, after.value)}
        if ${after.slug} collate "C" = _derived then
          _chosen := false;
        elsif ${after.slug} collate "C" = ${withSuffix(column, digits)} then${readHeld(column, after.scope)}
          if ${allOf([isCounted])} then
            _base := _derived;
            _chosen := false;
            ${raiseCounter(column, after.scope, sql`coalesce(_held, ${digits})`)}
          end if;
        end if;
      end if;`
}

/** Each statement of a function takes a new look, so the second sees whoever held the claim that the first waited for. */
function claim(namespace: Namespace, { scope, slug }: RowSql, refusal: SQL, takesOver: SQL | undefined): SQL {
  const takeOvers = namespace
    .takeOvers(scope, slug, takesOver !== undefined)
    .map((statement) => sql`\n      ${statement};`)
  return sql`
      insert into ${namespace.into} values (${list([...scope, slug, namespace.member, sql`null`])})
      ${namespace.onConflict(sql`not ${mayHide(namespace.others)}`)};
      if not found or ${found(...namespace.holders(scope, slug, { locks: true, takesOver }))} then
        ${refusal}
      end if;${sql.join(takeOvers)}`
}

interface RowSql {
  value(key: string): SQL
  scope: SQL[]
  slug: SQL
  owner: SQL[]
  /** Undefined where a deleted row keeps its slugs. */
  isLive: SQL | undefined
  /** Undefined without the option `published`. */
  isPublished: SQL | undefined
}

/** Only version 0.2.0 makes this setting. Its processes may share the database, and their writes rely on the check. */
const FOR_OLDER_APPS = `
  if current_setting('drizzle_friendly.withdraws', true) = statement_timestamp()::text then
    return null;
  end if;`

export function slugTrigger({ table, spec, columns, scope }: SlugField, dialect: Compiler): TriggerSql | undefined {
  const history = historyOf(columns[0])
  if (!spec.trigger || !history) return undefined
  const render = (query: SQL): string => dialect.sqlToQuery(query).sql
  const { name } = spec.trigger
  const relation = relationOf(table.source)
  const body = render(sql`
${sql.raw(triggerMark(history.spec))}
#variable_conflict use_column
declare
  _base text;
  _chosen boolean;${spec.derive && sql`${BASE_VARIABLES}${SUFFIX_VARIABLES}`}
begin${sql.raw(FOR_OLDER_APPS)}${spec.derive && sql`\n  _setting := set_config(${proposalOf(columns[0])}, '', true);`}${sql.join(columns.map((column) => keepHistory(column, dialect)))}
  return null;
end
`)
  // It names no columns: UPDATE OF would miss what a BEFORE trigger sets, and WHEN would keep them from being altered.
  const trigger = createTriggerSql(relation, name, 'after insert or update')
  const create = `create or replace function ${qualified({ ...relation, name })}() returns trigger\n${functionSource(body, spec.derive && BY_INDEX)};`
  const compares = [...scope.keys, ...table.primaryKey.keys]
  return { name, body, statements: [create, trigger], compares }
}
