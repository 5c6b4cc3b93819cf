// The schema imports generated files, which are made from the schema. While it loads, this stands in for them.

import { basename, dirname, resolve } from 'node:path'
import { type Column, sql } from 'drizzle-orm'
import { int, bigint as mysqlBigint, varbinary, varchar } from 'drizzle-orm/mysql-core'
import { bigint, integer, type PgColumnBuilderBase, text, uuid } from 'drizzle-orm/pg-core'
import * as sqliteCore from 'drizzle-orm/sqlite-core'
import { CliError } from '../errors'
import { isGenerated } from '../generated'
import type { ColumnPlan } from '../model/plans'
import { builderOnMysql } from '../mysql/columns'
import { shown } from '../output'
import { readText } from '../read-text'
import type { Import, StandIn } from './modules'

const OURS = Symbol('ours')

const BUILDERS: Record<ColumnPlan['type'], (name: string) => unknown> = {
  text,
  integer,
  uuid,
  bigint: (name) => bigint(name, { mode: 'number' }),
}

const SQLITE_BUILDERS: typeof BUILDERS = {
  text: sqliteCore.text,
  integer: sqliteCore.integer,
  uuid: sqliteCore.text,
  bigint: sqliteCore.integer,
}

const MYSQL_BUILDERS = { int, bigint: mysqlBigint, varbinary, varchar }

function builderOf(plan: ColumnPlan): unknown {
  if (plan.dialect !== 'mysql') return (plan.dialect ? SQLITE_BUILDERS : BUILDERS)[plan.type](plan.name)
  const [builder, options] = builderOnMysql(plan)
  return MYSQL_BUILDERS[builder as 'int'](plan.name, options)
}

export function columnBuilders(plans: ColumnPlan[]): Record<string, PgColumnBuilderBase> {
  const entries = plans.map((plan) => {
    const { key, notNull, primaryKey, generated } = plan
    const builder = builderOf(plan) as ReturnType<typeof text>
    if (notNull) builder.notNull()
    if (primaryKey) builder.primaryKey()
    if (generated) builder.generatedAlwaysAs(sql`null`)
    // A column keeps its builder's config, and that is all that passes from one to the other.
    Object.assign((builder as unknown as { config: object }).config, { [OURS]: true })
    return [key, builder]
  })
  return Object.fromEntries(entries)
}

/** Whether the column came from the spread, rather than from the user's own declaration. */
export const isFromSpread = (column: Column): boolean => OURS in (column as unknown as { config: object }).config

const lastName = (path: string): string => basename(path).replace(/\.[cm]?[jt]s$/, '')
const FILES = ['columns', 'tables', 'index']

export class GeneratedStandIn implements StandIn {
  readonly module: object
  /** The imports that it stood in for. */
  readonly imports: Import[] = []
  /** The tables whose `Columns` function has been called, and those whose `Indexes` function has. */
  readonly spread = new Set<string>()
  readonly indexed = new Set<string>()
  /** The helpers, once there are any, for callbacks of the config that use them. */
  friendly: object | undefined
  private readonly out: string | undefined

  /** `out` is unknown while the config itself loads. */
  constructor(plans: Map<string, ColumnPlan[]>, out?: string) {
    this.out = out
    const get = (_: object, name: string | symbol): unknown => {
      if (name === 'friendly') return this.friendly
      // The config may import the app's own db, which its functions only read from.
      if (name === 'withFriendly') return (db: unknown) => db
      const [, table = '', what] = /^(.+)(Columns|Indexes)$/.exec(String(name)) ?? []
      if (what === 'Columns') return () => this.spread.add(table) && columnBuilders(plans.get(table) ?? [])
      return what && (() => this.indexed.add(table) && [])
    }
    // esbuild copies a module's own names, which are not known in advance, but keeps its prototype.
    this.module = Object.create(new Proxy({}, { get }))
  }

  covers(request: Import): boolean {
    const covered = request.path === undefined ? this.wouldBeOurs(request) : this.isOurs(request.path)
    if (covered) this.imports.push(request)
    return covered
  }

  private isOurs(path: string): boolean {
    if (!FILES.includes(lastName(path)) || (this.out ?? dirname(path)) !== dirname(path)) return false
    // A columns.ts that has lost its mark is not loaded either, so that the error is about the mark.
    return (this.out !== undefined && lastName(path) === 'columns') || isGenerated(readText(path))
  }

  private wouldBeOurs({ specifier, importer }: Import): boolean {
    const { out } = this
    const isFile = FILES.includes(lastName(specifier))
    if (!isFile && lastName(specifier) !== basename(out ?? 'friendly')) return false
    if (out === undefined || !specifier.startsWith('.')) return specifier.includes('/')
    const target = resolve(dirname(importer), specifier)
    if ((isFile ? dirname(target) : target) === out) return true
    if (lastName(specifier) !== 'columns') return false
    throw new CliError(
      `${shown(importer)} imports "${specifier}", but the generated files go to ${shown(out)}. Set "out" to ${shown(dirname(target))}`,
    )
  }
}
