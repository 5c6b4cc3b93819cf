// What `migrate` carries on SQLite and MySQL. drizzle-kit sees to the user's tables, and this to the rows of ours.

import type { Reset } from '@drizzle-friendly/core'
import { type Former, kindOf, successorOf } from '../changes/former'
import type { Log } from '../changes/log'
import { DATABASE_NAMES, portable, syntaxOf } from '../dialect'
import { type FieldRecord, manifestOf, type SideRecord } from '../emit/manifest'
import { CliError } from '../errors'
import type { AnswerOptions } from '../migrate/answers'
import { declaredTables } from '../model/declared'
import type { Model } from '../model/model'
import type { SidePlan } from '../model/plans'
import { fieldsOf, type Member, sidesOf, slotsOf } from '../model/sides'
import { carryCounters, carryHistory, carryReset, carrySuffixes, forgetOld, type Move, refuseUnplaced } from './carry'

export type Said = Pick<Log, 'renamed' | 'removed'>

const columnOf = ({ key, columns, names }: Former): string => names?.[columns[0]?.key ?? key] ?? key

/** The field that a former one has become. Undefined where it was removed. */
function successorIn(model: Model, former: Former, said: Said, isUnsettled: boolean): Member | undefined {
  const declared = declaredTables(model)
  const renameOf = (...names: string[]): string | undefined =>
    said.renamed.map((each) => each.split('=')).find(([from = '']) => names.includes(from))?.[1]
  const was = former.relation?.name ?? former.table
  const name = renameOf(was)
  const { table, field } = successorOf(name ? { ...former, relation: { name } } : former, declared)
  const places = [was, table?.relation.name].map((each) => `${each}.${columnOf(former)}`)
  const column = renameOf(...places)
  const candidates = fieldsOf(model).filter(
    (each) => each.field.kind === kindOf(former) && (!table || each.table === table.configured),
  )
  const found = candidates.find((each) =>
    column ? each.table.context.nameOf(each.field.columns[0]?.key ?? each.field.key) === column : each.field === field,
  )
  const isRemoved = [was, ...places].some((each) => said.removed.includes(each))
  if (found || isRemoved || !isUnsettled || candidates.length === 0) return found
  const example = table ? `${places[1]}=<new column>` : `${was}=<new table>`
  throw new CliError(
    `${former.table}.${former.key} is no longer a field. If it was renamed, pass --rename ${example}. If not, pass --removed ${table ? places[1] : was}.`,
  )
}

function refuseOtherKey(former: Former, { table: { context } }: Member): void {
  const isSame = (key: string, i: number): boolean => {
    const was = former.primaryKey?.[i] as string
    return key === was || context.nameOf(key) === former.names?.[was]
  }
  if (former.primaryKey?.length === context.primaryKey.length && context.primaryKey.every(isSame)) return
  const own = former.sides?.filter(({ kind }) => kind === 'history').map(({ name }) => `'${name}'`) ?? []
  if (own.length === 0 || kindOf(former) === 'random') return
  throw new CliError(
    `Nothing was changed, as ${context.name} has another primary key, and on ${DATABASE_NAMES[context.dialect]} \`migrate\` cannot point its old links at that. ` +
      `Put the key back. Or rewrite the column owner of friendly_history yourself, where name is ${own.join(' or ')}, and then pass --removed ${context.sqlName}.${columnOf(former)}.`,
  )
}

function moveOf(
  model: Model,
  former: Former,
  { table: { context }, field }: Member,
  from: SideRecord,
  to: SideRecord,
): Move {
  const keys = Object.keys(context.columns)
  const oldScope = (former.scope ?? []).map((was) =>
    keys.includes(was) ? was : keys.find((key) => context.nameOf(key) === former.names?.[was]),
  )
  const scope = (field.spec.scope as string[]).map((key) => ({ key, was: oldScope.indexOf(key) }))
  const plan = sidesOf(model).find((each) => portable.sideName(each.plan) === to.name)?.plan as SidePlan
  return { from, to, plan, table: context, scope, oldScope }
}

/** The same part of today's field: of that locale, or else of the first. */
function counterpart(side: SideRecord, former: Former, now: FieldRecord): SideRecord | undefined {
  const ofKind = (sides: SideRecord[] = []): SideRecord[] => sides.filter(({ kind }) => kind === side.kind)
  const own = ofKind(now.sides)
  return (
    own.find(({ locale }) => locale === side.locale) ??
    (side === ofKind(former.sides)[0] && !(side.locale && own[0]?.locale) ? own[0] : undefined)
  )
}

/** A field that gains `parent` starts with each slug as its path. Its links so keep working, and backfill retires them. */
function startPaths({ table: { context }, field }: Member): string[] {
  const { quoteName: quote } = syntaxOf(context.dialect)
  return slotsOf(field).flatMap(({ key, leaf }) => {
    if (!leaf) return []
    const [path, slug] = [key, leaf].map((each) => quote(context.nameOf(each)))
    return `update ${context.dialect === 'sqlite' ? 'or ' : ''}ignore ${quote(context.sqlName)} set ${path} = ${slug} where ${path} is null;`
  })
}

export function planOnPortable(
  model: Model,
  formers: Former[],
  log: Log,
  said: Said,
  { discardUnplaced }: AnswerOptions,
): string[] {
  const manifest = manifestOf(model)
  const current = new Set(
    Object.values(manifest).flatMap((fields) =>
      Object.values(fields).flatMap(({ sides = [] }) => sides.map(({ name }) => name)),
    ),
  )
  const [statements, deletes] = [new Set<string>(), new Set<string>()]
  for (const former of formers) {
    const isUnsettled = log.unsettled.some((each) => JSON.stringify(each) === JSON.stringify(former))
    const member = successorIn(model, former, said, isUnsettled)
    if (!member) continue
    const isGivenUp = said.removed.includes(`${member.table.context.sqlName}.${columnOf(former)}`)
    if (isUnsettled && !isGivenUp) refuseOtherKey(former, member)
    const now = manifest[member.table.name]?.[member.field.key] as FieldRecord
    if (isUnsettled && !former.watched?.parent) for (const statement of startPaths(member)) statements.add(statement)
    for (const from of former.sides ?? []) {
      const to = counterpart(from, former, now)
      if (!to) continue
      const move = moveOf(model, former, member, from, to)
      const isInUse = current.has(from.name)
      const own: string[] = []
      if (from.name !== to.name || from.table !== to.table) {
        if (from.kind === 'counters')
          own.push(...(discardUnplaced || isInUse ? [] : refuseUnplaced(move)), carryCounters(move, isInUse))
        else if (!isInUse)
          own.push(
            ...(from.kind === 'history' ? [carryHistory(move, member.field.kind !== 'random')] : carrySuffixes(move)),
          )
        if (!isInUse) deletes.add(forgetOld(move))
      }
      if (from.kind === 'counters')
        own.push(
          ...carryReset(
            move,
            former.watched?.reset as Reset,
            now.watched?.reset as Reset,
            member.field.options.timeZone as string,
          ),
        )
      for (const statement of own) statements.add(statement)
    }
  }
  return [...statements, ...deletes]
}
