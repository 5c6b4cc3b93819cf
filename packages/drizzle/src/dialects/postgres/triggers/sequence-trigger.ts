import { isUnpadded } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { LabelScan } from '../../../fields/sequence/allocation'
import type { SequenceField } from '../../../fields/sequence/field'
import { sqlType } from '../../../table/column-types'
import type { Compiler } from '../../../table/drizzle'
import { qualified, relationOf } from '../../../table/relation'
import { type Inputs, type OwnSettings, Series, seriesOf } from '../sequence/series'
import { isInAnyPadding, readLabel, scanToPass, topOfLabels } from '../sequence/stored-labels'
import { allOf, coalesce, greatest, integer, isNotBlank, list, literal, when } from '../sql/fragments'
import { layoutOf } from '../sql/layout'
import { catchUp, HAS_WRITTEN, heldForNext, heldForOwn, noteHeld, WRITER } from './held-counter'
import {
  afterTriggerOf,
  createTriggerSql,
  dropFunctionSql,
  functionSource,
  type TriggerSql,
  triggerMark,
} from './trigger'

const settingsOf = (alias: string): OwnSettings => ({
  prefix: sql.raw(`${alias}.prefix`),
  pad: sql.raw(`${alias}.pad`),
  _format: sql.raw(`${alias}._format`),
})

/**
 * The body of 0.1.0 knows nothing of a rewind, and that of 0.2.0 writes the counter for every row. Doctor takes both for
 * current, so their texts stay as they are.
 */
type Version = 'first' | 'second' | 'latest'

/** Two CTEs that move a counter on by one number, or up to the number `past`. The second is called "_counter". */
function advance(series: Series, inputs: Inputs, version: Version, past?: SQL): SQL[] {
  const [start, step] = [series.fixedStart, integer(series.step)]
  const top = sql`(select number from _counter_top)`
  const freshTop = version === 'first' ? top : sql`case when not ${series.isRewoundFrom(top)} then ${top} end`
  const from = (last: SQL, highest: SQL): SQL =>
    past ? sql`greatest(${last}, ${highest}, ${past})` : sql`greatest(${last}, ${highest}) + 1 * ${step}::bigint`
  const period = series.period(inputs)
  // A number of the row's own is remembered, so that `configure` cannot take a jump back to below it.
  const noted = past && sql`, skipped_from = greatest(_c.skipped_from, ${past})`
  return [
    sql`_counter_top as (select ${greatest(series.top(inputs.scope, period, { issuing: !past }), topOfLabels(series, inputs.scope, period, 'once'))} as number)`,
    sql`_counter as (
    insert into ${series.counters} (${series.counterColumns})
    select ${list([...inputs.scope, period, start])}, ${from(sql`${start} - ${step}`, top)} where true
    on conflict (${series.counterKey}) do update set last = ${from(sql`_c.last`, freshTop)}${noted}
    returning last, period, ${sql.raw(series.settings.join(', '))})`,
  ]
}

/** Where a row of an adopted column has the next label, the counter goes past all such labels. */
function passLabels(series: Series, inputs: Inputs, version: Version): SQL | undefined {
  const { scope } = inputs
  const period = series.period(inputs)
  const last = version === 'latest' ? greatest(sql`_next.last`, series.top(scope, period)) : sql`_next.last`
  const [number, own] = [sql`(${last} + ${integer(series.step)})`, settingsOf('_next')]
  const exact = series.spec.label && scanToPass(series, series.members, scope, series.label(inputs, number, own))
  if (!exact) return undefined
  const isPadded = version === 'latest' && isInAnyPadding(series, inputs, number, own)
  const scan = coalesce(exact, isPadded && when(isPadded, sql`'unnumbered'`))
  // Under a scope's own reset, even the first label of a period may be on a row.
  const ready = sql`
  insert into ${series.counters} (${series.counterColumns})
  values (${list([...scope, period, series.fixedStart])}, ${series.fixedStart} - ${integer(series.step)}) on conflict do nothing;`
  const pass = (how: LabelScan): SQL =>
    sql`update ${series.counters} set last = greatest(_c.last, ${topOfLabels(series, scope, period, how) ?? sql`null`}) where ${series.at(scope, period)};`
  return sql`${series.field.hasOwnResets ? ready : undefined}
  case (select ${scan} from ${series.countersTable} as _next where ${series.at(scope, period, sql`_next`)})
    when 'unnumbered' then ${pass('unnumbered')}
    when 'all' then ${pass('all')}
    else null;
  end case;`
}

/** Under the option `label`, a label is read for the number and the period that the row lacks. One that does not fit stays a one-off. */
function readOwnLabel(series: Series, inputs: Inputs, own: (key: string) => SQL): SQL | undefined {
  const { spec, key } = series.field
  if (!spec.label?.isRead) return undefined
  const [number, label] = [own(key), own(spec.label.key)]
  const read = readLabel(series, label, inputs.scope, own)
  const readPeriod =
    spec.period &&
    sql`
  elsif ${label} is not null and ${own(spec.period)} is null then
    select _read._period into ${own(spec.period)} from ${read} as _read where _read._number = ${number};`
  return sql`
  if ${number} is null and ${isNotBlank(label)} then
    select _read._number${spec.period && sql`, _read._period`} into ${number}${spec.period && sql`, ${own(spec.period)}`} from ${read} as _read;
    if ${number} is null then
      return new;
    end if;
  elsif not ${isNotBlank(label)} then
    ${label} := null;${readPeriod}
  end if;`
}

/** No index spans the tables of a shared series, so the others are searched under the counter's lock. */
function refuseInOthers(series: Series, scope: SQL[], period: SQL, number: SQL, version: Version): SQL {
  const at = series.at(scope, period)
  const inOthers = series.members
    .slice(1)
    .map((member) => sql`exists (select from ${series.withNumber(member, scope, period, number)})`)
  // A transaction with an older snapshot fails on a write, but not on a lock. The setting spares it a write for each row.
  const trace = sql`
  update ${series.counters} set last = _c.last where ${at} and _c.xmin::text is distinct from current_setting(${sql.raw(WRITER)}, true)
    returning set_config(${sql.raw(WRITER)}, _c.xmin::text, true) into _writer;`
  return sql`
  perform from ${series.counters} where ${at} for update;${version === 'first' ? undefined : trace}
  if (${sql.join(inOthers, sql` or `)}) then
    raise unique_violation using constraint = ${literal(series.spec.index)}, message = 'another table of this series has the number ' || ${number};
  end if;`
}

/** A number that is only in another row's adopted label is taken, though no index says so. */
function refuseInLabels(series: Series, inputs: Inputs, number: SQL): SQL | undefined {
  const isHeld = isInAnyPadding(series, inputs, number, series.settingsIn(inputs.scope))
  if (!isHeld) return undefined
  return sql`
  if (${isHeld}) then
    raise unique_violation using constraint = ${literal(series.spec.index)}, message = 'the label of another row has the number ' || ${number};
  end if;`
}

function triggerBody(field: SequenceField, dialect: Compiler, version: Version): SQL {
  const { spec, table } = field
  const series =
    version === 'latest'
      ? seriesOf(field)
      : new Series(
          field,
          field.dateTokens.filter((token) => !isUnpadded(token)),
        )
  const own = (key: string): SQL => sql`new.${layoutOf(table, dialect).name(key)}`
  const inputs = series.inputs(series.reads.keys.map(own))
  const number = own(field.key)
  const derived = field.owns.slice(1).map(own)
  const label = (value: SQL): SQL => series.label(inputs, value, settingsOf('_counter'))
  const results = (value: SQL, text = label(value)): SQL =>
    list([value, ...(spec.period ? [sql`_counter.period`] : []), ...(spec.label ? [text] : [])])
  const into = list([number, ...derived])
  const period = spec.period ? own(spec.period) : sql`''`
  const isShared = series.members.length > 1
  // The lock waits for a rewind, and keeps one away. A shared series needs the stronger one anyway.
  const lock = version === 'first' ? undefined : sql.raw(isShared ? ' for update' : ' for key share')
  const settled = allOf([
    ...derived.map((value) => sql`${value} is not null`),
    sql`exists (select from ${series.counters} where ${series.at(inputs.scope, period)} and _c.last >= ${number}${lock})`,
  ])
  const clash = isShared ? refuseInOthers(series, inputs.scope, period, number, version) : undefined
  const declarations = isShared && version !== 'first' ? sql`\ndeclare\n  _writer text;` : undefined
  const { scope } = inputs
  const forNext = results(sql`_counter.last`)
  const forOwn = results(number, spec.label && sql`coalesce(${own(spec.label.key)}, ${label(number)})`)
  const ownPeriod = series.period({ ...inputs, period })

  /** Fills the row from a counter that the transaction holds, or else by moving that. */
  function fill(values: SQL, moving: SQL[], held: SQL): SQL {
    const move = sql`
    with ${sql.join(moving, sql`,\n    `)}
    select ${values} into strict ${into} from _counter;`
    if (version !== 'latest') return move
    // With no row, INTO would set each of them to null.
    return sql`
    if exists (${held}) then
    with _counter as (${held})
    select ${values} into strict ${into} from _counter;
    else${move}
    ${noteHeld(series, scope, period)}
    end if;`
  }
  return sql`
${sql.raw(triggerMark(spec.counters))}${declarations}
begin${version === 'latest' ? catchUp(series, scope, period, number) : undefined}${readOwnLabel(series, inputs, own)}
  if ${number} is null then${passLabels(series, inputs, version)}${fill(forNext, advance(series, inputs, version), heldForNext(series, scope, series.period(inputs)))}
    return new;
  end if;
  -- The row brought its own number. One from the helpers is complete, and behind its counter already.
  if not (${settled}) then${fill(forOwn, advance(series, { ...inputs, period }, version, number), heldForOwn(series, scope, ownPeriod, number))}
  end if;${clash}${version === 'latest' ? refuseInLabels(series, inputs, number) : undefined}
  return new;
end
`
}

function nextBody(field: SequenceField): SQL {
  const { spec } = field
  const series = seriesOf(field)
  const inputs = series.inputs(series.reads.keys.map((_, i) => sql.raw(`$${i + 1}`)))
  return sql`
declare
  _result text;
begin${passLabels(series, inputs, 'latest')}
  with ${sql.join(advance(series, inputs, 'latest'), sql`,\n  `)}
  select ${spec.label ? series.label(inputs, sql`_counter.last`, settingsOf('_counter')) : sql`_counter.last::text`} into strict _result from _counter;
  return _result;
end
`
}

/** The trigger of a field with `trigger: true`, and a function that takes a scope's next label. */
export function sequenceTrigger(field: SequenceField, dialect: Compiler): TriggerSql | undefined {
  const { spec, table } = field
  const series = seriesOf(field)
  if (!spec.trigger) return undefined
  const render = (query: SQL): string => dialect.sqlToQuery(query).sql
  const relation = relationOf(table.source)
  const [trigger, next] = [spec.trigger.name, spec.trigger.next].map((name) => qualified({ ...relation, name }))
  const parameters = series.reads.columns.map(
    (column, i) => `${sqlType(column)}${i < series.scope.keys.length ? '' : ' default null'}`,
  )
  const body = render(triggerBody(field, dialect, 'latest'))
  return {
    name: spec.trigger.name,
    body,
    releasedBodies: [render(triggerBody(field, dialect, 'first')), render(triggerBody(field, dialect, 'second'))],
    after: afterTriggerOf(spec.trigger.name),
    compares: series.reads.keys,
    statements: [
      dropFunctionSql({ ...relation, name: spec.trigger.next }),
      `create function ${next}(${parameters.join(', ')}) returns text\n${functionSource(render(nextBody(field)))};`,
      `create or replace function ${trigger}() returns trigger\n${functionSource(body)};`,
      createTriggerSql(relation, spec.trigger.name, 'before insert'),
      // An upsert may give the number to a row that it updates.
      createTriggerSql(relation, spec.trigger.name, 'after insert or update', {
        name: afterTriggerOf(spec.trigger.name),
        when: HAS_WRITTEN,
      }),
    ],
  }
}
