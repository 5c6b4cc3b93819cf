// What `decideNumber` must ask the database about some rows, in one statement that writes nothing.

import { type SQL, sql } from 'drizzle-orm'
import { type Series, seriesOf } from '../../../dialects/postgres/sequence/series'
import { readLabel } from '../../../dialects/postgres/sequence/stored-labels'
import { allOf, found } from '../../../dialects/postgres/sql/fragments'
import { newValues, storedValues } from '../../../dialects/postgres/sql/scope'
import type { SequenceField } from '../../../fields/sequence/field'
import type { Answer, Question, ReadLabel } from '../../../fields/sequence/storage'
import type { Text } from '../../../table/column-text'
import type { Write } from '../../write'
import type { Allocator, WriteStatement } from '../allocator'
import { chainWrite } from '../chain-write'
import { selectPeeked } from '../peek'
import { groupKey } from '../scopes'

/** The number and the period in a label, and whether a row has those. */
function answersOn(series: Series, statement: WriteStatement, name: 'label' | 'former'): SQL[] {
  const label = statement.input(name)
  if (!label) return [sql`null::text`, sql`null::text`, sql`null::text`]
  const [scope, column] =
    name === 'label'
      ? [newValues(series.scope, statement), statement.column]
      : [storedValues(series.scope, statement), statement.stored]
  const query = sql`(select array[_number::text, _period] from ${readLabel(series, label, scope, column)} as _read)`
  const { read } = statement.extend('read', { read: query }, { once: true })
  const [number, period] = [sql`${read}[1]`, sql`${read}[2]`]
  return [number, period, sql`${series.isInUse(scope, period, sql`${number}::bigint`)}::text`]
}

function answers(field: SequenceField, statement: WriteStatement): SQL[] {
  const { spec } = field
  const series = seriesOf(field)
  const scope = newValues(series.scope, statement)
  const number = statement.input('number')
  const period = series.period(series.inputs(newValues(series.reads, statement)))
  const isReissued =
    number &&
    allOf([
      sql`${period} <> ${statement.stored(spec.period as string)}`,
      found(
        sql`${series.counters} where ${series.at(scope, period)} and ${number} between _c.first and ${series.issued}`,
      ),
      sql`not ${series.isInUse(scope, period, number)}`,
    ])
  return [
    sql`(${isReissued ?? sql`false`})::text`,
    ...answersOn(series, statement, 'label'),
    ...answersOn(series, statement, 'former'),
    statement.groupNumber(groupKey(series.scope, statement)),
  ]
}

function readingIn(field: SequenceField, [number, period, isInUse]: Text[]): ReadLabel | undefined {
  if (number === null) return undefined
  return { number: Number(number), period: field.spec.reset && (period as string), isInUse: isInUse === 'true' }
}

export function ask(write: Write, field: SequenceField, questions: (Question | undefined)[]): Promise<Answer[]> {
  const allocator: Allocator<Question> = {
    allocation: { unique: field.uniques[0], decisions: questions, reads: field.reads.keys, fills: [] },
    inputs: ({ label, number, former }) => ({ label, number, former }),
    inputTypes: { number: 'bigint' },
    shape: 'look',
    sql: (statement) => ({ forPeek: answers(field, statement) }),
    peeked: (texts): Answer => ({
      isReissued: texts[0] === 'true',
      label: readingIn(field, texts.slice(1)),
      former: readingIn(field, texts.slice(4)),
      group: texts[7] as string,
    }),
  }
  const chained = chainWrite(write, 'peek')
  return selectPeeked({ ...chained, allocators: [...chained.allocators, allocator] })
}
