// What the user has said with flags, now or for an earlier database. Names are SQL names, and may start with a schema.
import type { Relation } from '@drizzle-friendly/drizzle'
import type { Log } from '../changes/log'
import { CliError } from '../errors'
import { spellings } from '../model/declared'
import type { LiveTable } from './catalog'

export interface AnswerOptions {
  rename?: string[] | undefined
  removed?: string[] | undefined
  discardUnplaced?: boolean | undefined
}

interface Rename {
  from: string
  to: string
}

function renameIn(text: string): Rename {
  const [from, to, ...rest] = text.split('=')
  if (from && to && rest.length === 0) return { from, to }
  throw new CliError(`--rename ${text} has no old and new name. Write it as posts=articles, or posts.slug=handle.`)
}

const textOf = ({ from, to }: Rename): string => `${from}=${to}`

export class Answers {
  readonly discardsUnplaced: boolean
  private readonly given: Rename[]
  private readonly earlier: Rename[]
  private readonly removed: string[]
  private readonly used = new Set<Rename | undefined>()

  constructor({ rename = [], removed = [], discardUnplaced = false }: AnswerOptions, log: Log) {
    this.discardsUnplaced = discardUnplaced
    this.given = rename.map(renameIn)
    const stands = (name: string): boolean => !removed.includes(name) && !this.given.some(({ from }) => from === name)
    this.earlier = log.renamed.map(renameIn).filter(({ from }) => stands(from))
    this.removed = [...log.removed.filter(stands), ...removed]
  }

  /** Whether the table, or its column, was renamed to this. */
  says(table: LiveTable, column: string | undefined, to: string[]): boolean {
    const from = spellings([table.was, table.relation], column)
    const found = [...this.given, ...this.earlier].find((each) => from.includes(each.from) && to.includes(each.to))
    this.used.add(found)
    return found !== undefined
  }

  saysTable(table: LiveTable, to: Relation): boolean {
    return this.says(table, undefined, spellings([to]))
  }

  isRemoved(table: LiveTable, column?: string): boolean {
    return spellings([table.was, table.relation], column).some((name) => this.removed.includes(name))
  }

  /** The renames of this run that fitted nothing. */
  unused(): string[] {
    return this.given.filter((each) => !this.used.has(each)).map(textOf)
  }

  /** So that the next database is treated the same. */
  toKeep(): Pick<Log, 'renamed' | 'removed'> {
    const renames = [...this.earlier, ...this.given.filter((each) => this.used.has(each))]
    return { renamed: renames.map(textOf), removed: this.removed }
  }
}
