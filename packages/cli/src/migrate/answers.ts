// What the user has said with --rename and --removed. Names are SQL names, and a table's may start with its schema.
import type { Relation } from '@drizzle-friendly/drizzle'
import { CliError } from '../errors'
import type { LiveTable } from './catalog'

export interface AnswerOptions {
  rename?: string[] | undefined
  removed?: string[] | undefined
}

export const written = ({ schema, name }: Relation, column?: string): string =>
  [schema, name, column].filter(Boolean).join('.')

const spellings = (relations: Relation[], column?: string): string[] =>
  relations.flatMap((each) => [written(each, column), written({ name: each.name }, column)])

export class Answers {
  private readonly renames: [from: string, to: string][]
  private readonly removed: string[]
  private readonly used = new Set<unknown>()

  constructor({ rename = [], removed = [] }: AnswerOptions) {
    this.renames = rename.map((text) => {
      const [from, to, ...rest] = text.split('=')
      if (from && to && rest.length === 0) return [from, to]
      throw new CliError(`--rename ${text} has no old and new name. Write it as posts=articles, or posts.slug=handle.`)
    })
    this.removed = removed
  }

  /** Whether the table, or its column, was renamed to this. */
  says(table: LiveTable, column: string | undefined, to: string[]): boolean {
    const from = spellings([table.was, table.relation], column)
    const found = this.renames.find((rename) => from.includes(rename[0]) && to.includes(rename[1]))
    this.used.add(found)
    return found !== undefined
  }

  saysTable(table: LiveTable, to: Relation): boolean {
    return this.says(table, undefined, spellings([to]))
  }

  isRemoved(table: LiveTable, column?: string): boolean {
    return spellings([table.was, table.relation], column).some((name) => this.removed.includes(name))
  }

  /** The renames that fitted nothing. */
  unused(): string[] {
    return this.renames.filter((rename) => !this.used.has(rename)).map((rename) => rename.join('='))
  }
}
