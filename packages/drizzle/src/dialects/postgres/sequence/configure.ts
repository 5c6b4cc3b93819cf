import { type SQL, sql } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import { type Changes, nextIsIssued, unknownZone } from '../../../fields/sequence/settings'
import { SQLSTATE } from '../../../storage/failure'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { failureOf } from '../drivers/failure'
import { perform, run } from '../drivers/statement'
import { block, escaped } from '../sql/block'
import { type Condition, greatest, integer, list, where } from '../sql/fragments'
import { isInScope, typedValues } from '../sql/scope'
import { forTenant } from '../sql/tenant'
import { IS_COUNTER } from './jumps'
import { labelError, refuseRepeats, refuseTooLong } from './label-checks'
import { type Inputs, type Series, seriesOf } from './series'
import { heldIn, ISSUED, lock, setLast } from './set-counter'
import { topOfLabels, withReading } from './stored-labels'

const countersOf = (series: Series, { scope }: Inputs): SQL =>
  sql`${series.at(scope, sql`_c.period`)} and ${IS_COUNTER}`

const textOrNull = (text: Text): SQL => (text === null ? sql`null` : escaped(text))

// Every period gets them, so that a create which waits for this call labels its number by them.
function setLabel(
  series: Series,
  inputs: Inputs,
  start: SQL,
  { prefix, pad, format, timeZone, reset }: Changes,
): SQL | undefined {
  const texts = Object.entries({ prefix, _format: format, _time_zone: timeZone, _reset: reset })
  const changes = [
    ...texts.flatMap(([name, text]) => (text === undefined ? [] : sql`${sql.raw(name)} = ${textOrNull(text)}`)),
    ...(pad === undefined ? [] : [sql`pad = ${pad === null ? sql`null` : integer(pad)}`]),
  ]
  if (changes.length === 0) return undefined
  // PostgreSQL's list of zones may be older than that of JavaScript.
  const tryZone = timeZone ? sql`\n  perform now() at time zone ${escaped(timeZone)};` : undefined
  return sql`${tryZone}${lock(series, inputs, sql`''`, start)}
  update ${series.counters} set ${list(changes)} where ${countersOf(series, inputs)};`
}

/** The twin of the steps' `carryOver`, for a scope whose reset changes. `before` has the settings as they are stored. */
function changeReset(series: Series, inputs: Inputs, before: Inputs, start: SQL, settings: Changes): SQL {
  const { scope } = inputs
  const pairs = series.members.flatMap((member) => {
    if (!member.shown) return []
    const rows = where(...isInScope(member.scope, scope), sql`${member.number} is not null`)
    return sql` union select _read._period, ${member.period}::text from ${withReading(series, member, sql`${member.shown}`, scope)}${rows}`
  })
  const [period, last] = [sql`_found_period`, sql`_carried`]
  const own = sql`coalesce((select _c.last from ${series.counters} where ${series.at(scope, period)}), ${start} - ${integer(series.step)})`
  return sql`
  if ${series.setting(scope, '_reset')} is distinct from ${textOrNull(settings.reset ?? null)} then
  _old_period := ${series.period(before)};${setLabel(series, inputs, start, settings)}
  for _found_period, _carried in select _new, max(_c.last)
    from (select _its_period, _old_period${sql.join(pairs)}) as _pairs(_new, _old)
    join ${series.counters} on ${series.at(scope, sql`_old`)} where _new <> _old group by 1 order by 1 loop
    continue when _carried <= ${greatest(own, heldIn(series, scope, period))};${setLast(series, inputs, start, period, last)}
  end loop;
  end if;`
}

/** Adopted labels that had no number may fit now. A counter that has issued none reads them when it first does. */
function passAdopted(series: Series, inputs: Inputs): SQL | undefined {
  const top = topOfLabels(series, inputs.scope, sql`_found_period`, 'unnumbered')
  if (!top) return undefined
  return sql`
  for _found_period in select _c.period from ${series.counters} where ${countersOf(series, inputs)} and ${series.issued} is not null loop
    update ${series.counters} set last = greatest(_c.last, ${top}) where ${series.at(inputs.scope, sql`_found_period`)};
  end loop;`
}

/** A lower `next` may come to labels that the counter was past. */
function refuseRepeatsIfLowered(series: Series, { scope }: Inputs, start: SQL, next: number): SQL | undefined {
  const check = refuseRepeats(series, scope, start, sql`_its_period`)
  return check && sql`\n  if _was > ${integer(next - series.step)} then${check}\n  end if;`
}

/** The statements of the block, in their order. */
function stepsOf(series: Series, inputs: Inputs, before: Inputs, start: SQL, settings: Changes): Condition[] {
  const { next, rewind, format, prefix, pad, reset } = settings
  const changesLabels = [format, prefix, pad].some((each) => each !== undefined)
  if (!changesLabels && next === undefined) return [setLabel(series, inputs, start, settings)]
  const steps = [
    reset !== undefined && changeReset(series, inputs, before, start, settings),
    next !== undefined && setLast(series, inputs, start, sql`_its_period`, integer(Number(next) - series.step), rewind),
    setLabel(series, inputs, start, settings),
    refuseTooLong(series, inputs, start),
    changesLabels && passAdopted(series, inputs),
  ]
  if (!series.spec.configurable) return steps
  // The check for repeats must see the rows of those who hold a number that their counter has passed.
  const wait = sql`\n  perform from ${series.counters} where ${countersOf(series, inputs)} order by _c.period for update;`
  const check = changesLabels
    ? refuseRepeats(series, inputs.scope, start)
    : refuseRepeatsIfLowered(series, inputs, start, Number(next))
  // A scope that has no counters yet has nothing else to lock.
  return [reset !== undefined && lock(series, inputs, sql`''`, start), wait, ...steps, check]
}

function explained(series: Series, settings: Changes, error: unknown): unknown {
  const { state, message = '' } = failureOf(error) ?? {}
  const { timeZone } = settings
  if (state === SQLSTATE.invalidParameter && timeZone) return unknownZone(series.field, timeZone)
  const issued = new RegExp(`${ISSUED}(\\d+)`).exec(message)?.[1]
  const ofLabel = labelError(series, message)
  if (ofLabel || issued === undefined) return ofLabel ?? error
  return nextIsIssued(series.field, settings, Number(issued))
}

export async function storeSettings(
  db: Db,
  field: SequenceField,
  texts: Text[],
  ownStart: number | undefined,
  settings: Changes,
): Promise<void> {
  const series = seriesOf(field)
  const { rewind, timeZone, reset } = settings
  const zone = timeZone === undefined ? undefined : escaped(timeZone ?? series.spec.timeZone ?? 'UTC')
  const values = typedValues(series.reads, texts.map(textOrNull))
  const inputs = series.inputs(values, { zone, reset: reset === undefined ? undefined : textOrNull(reset) })
  const start = ownStart === undefined ? series.fixedStart : sql`${integer(ownStart)}::bigint`
  const source = sql`
#variable_conflict use_column
declare
  _its_period text;
  _held bigint;
  _issued bigint;
  _was bigint;
  _found_period text;
  _old_period text;
  _carried bigint;
  _label text;
begin
  _its_period := ${series.period(inputs)};${sql.join(stepsOf(series, inputs, series.inputs(values), start, settings).filter((step) => typeof step === 'object'))}
end
`
  if (rewind) await refuseFixedSnapshot(db, series)
  await perform(db, block(db.dialect, forTenant(series.scope.tenantIn(inputs.scope), source))).catch((error) =>
    Promise.reject(explained(series, settings, error)),
  )
}

/** A row can get an issued number without any change to its counter, so an old snapshot would miss it, and not fail. */
async function refuseFixedSnapshot(db: Db, series: Series): Promise<void> {
  const [[level] = []] = await run<[string]>(db, sql`select current_setting(${'transaction_isolation'}::text)`)
  if (level === 'repeatable read' || level === 'serializable')
    throw series.field.invalid(
      `a rewind must see every row, which under ${level} it cannot. Call it in a transaction at READ COMMITTED.`,
    )
}
