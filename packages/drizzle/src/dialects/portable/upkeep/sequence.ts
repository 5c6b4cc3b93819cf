import { runAsync } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { SequenceField } from '../../../fields/sequence/field'
import { countersBehind, missingNumbers, oneOffLabels, sharedNumbers } from '../../../maintenance/problems'
import type { Labelled } from '../../../storage/steps/series/ledger'
import { scopeColumns } from '../../../storage/steps/series/old-links'
import { oneOffRows } from '../../../storage/steps/series/one-offs'
import { gapsIn, type Survey, surveyOf } from '../../../storage/steps/series/survey'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import type { OneOffs, Problem } from '../../../table/finding'
import { engineOf } from '../engine'
import { booksOf } from '../helpers/numbers'
import { pruneHistory } from '../helpers/old-slugs'
import type { TableSql } from '../sql/table'
import { anyOf, type Part, q } from '../sql/text'
import type { OwnUpkeep } from './fields'
import { keep } from './walk'

const LISTED = 1000

const surveyed = (db: Db, field: SequenceField): Promise<Survey[]> => runAsync(surveyOf(engineOf(db).ledger, db, field))

const highestIn = ({ runs, inLabels }: Survey): number =>
  [...runs, ...inLabels].reduce((top, [, last]) => Math.max(top, last), -1)

const isBehind = (survey: Survey): boolean => highestIn(survey) > (survey.counter?.last ?? -1)

async function catchUp(db: Db, field: SequenceField): Promise<void> {
  const { startAt = 1 } = field.spec
  const raised = (await surveyed(db, field)).filter(isBehind).map((survey) => {
    // A start that only a row can give is unknown here, so the series is taken to start at its lowest number.
    const first = typeof startAt === 'function' ? ((survey.runs[0] ?? survey.inLabels[0])?.[0] as number) : startAt
    return { ...survey, first, last: Math.max(highestIn(survey), first - field.step), skippedFrom: null }
  })
  await keep(db, (own) => engineOf(db).statements.numbers.raise(booksOf(own, field).site, field, raised))
}

/** No index spans the tables of a shared series, so two of their runs can overlap. */
function repeatedIn({ scope, period, runs }: Survey, step: number): Text[][] {
  let reached: [number, number] | undefined
  return runs.flatMap((run) => {
    const isRepeat = reached !== undefined && run[0] <= reached[1] && (run[0] - reached[0]) % step === 0
    if (!reached || run[1] > reached[1]) reached = run
    return isRepeat ? [[...scope, period, String(run[0])]] : []
  })
}

async function audit(db: Db, field: SequenceField): Promise<Problem[]> {
  const surveys = await surveyed(db, field)
  const behind = surveys
    .filter(isBehind)
    .map((each) => [...each.scope, each.period, String(highestIn(each)), each.counter?.last.toString() ?? null])
  return [
    ...countersBehind(field, behind, (own) => catchUp(own, field)),
    ...sharedNumbers(field, field.members.length > 1 ? surveys.flatMap((each) => repeatedIn(each, field.step)) : []),
    ...missingNumbers(
      field,
      surveys.flatMap((each) => gapsIn(field, each)),
    ),
  ]
}

export function sequenceUpkeep(field: SequenceField): OwnUpkeep {
  const { table, spec, history } = field
  const [member] = field.members
  const { number, period, label } = member
  let found: Promise<Labelled[]> | undefined
  const oneOffsIn = (db: Db): Promise<Labelled[]> => (found ??= runAsync(oneOffRows(booksOf(db, field), field)))
  async function oneOffs(db: Db): Promise<OneOffs> {
    const rows = await oneOffsIn(db)
    return {
      count: rows.length,
      labels: rows.slice(0, LISTED).map((row) => ({ scope: scopeColumns(member, row.scope), label: row.label })),
    }
  }
  const is = (rows: TableSql, column: Column, what: string): string => `${rows.column(rows.name, column)} is ${what}`
  const lacks = (rows: TableSql, column: Column | undefined): Part =>
    column && `${is(rows, number, 'not null')} and ${is(rows, column, 'null')}`
  /** A label that holds a number which no row has. */
  async function isAdoptable(db: Db, rows: TableSql): Promise<Part> {
    if (!label) return undefined
    const keys = (await oneOffsIn(db)).map(({ key }) => JSON.stringify(key))
    const isOneOff = rows.syntax.isAmong(rows.keyText(rows.name), keys)
    return q`${is(rows, number, 'null')} and ${is(rows, label, 'not null')} and not (${isOneOff})`
  }
  return {
    sides: [
      { kind: 'counters', side: spec.counters },
      ...(history ? [{ kind: 'history' as const, side: history }] : []),
    ],
    sharedWith: spec.sharedWith?.map((each) => each.table) ?? [],
    empty: async (db, rows) =>
      anyOf([
        spec.assign !== 'manual' && `${is(rows, number, 'null')}${label ? ` and ${is(rows, label, 'null')}` : ''}`,
        ...field.owns.slice(1).map((key) => lacks(rows, table.column(key))),
        await isAdoptable(db, rows),
      ]),
    ...((period || label) && { urgent: async (db, rows) => anyOf([lacks(rows, period), await isAdoptable(db, rows)]) }),
    ...(label && { oneOffs }),
    ...(history && {
      prune: (db, options) => runAsync(pruneHistory(db, field, undefined, options)),
    }),
    sync: (db) => catchUp(db, field),
    audit: async (db) => [...(await audit(db, field)), ...(label ? oneOffLabels(field, await oneOffs(db)) : [])],
  }
}
