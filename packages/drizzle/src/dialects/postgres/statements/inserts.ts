// Inserts into our own tables.
import { Param, SQL, StringChunk, sql } from 'drizzle-orm'
import type { Site } from '../../../storage/steps/statements'
import { kept } from '../../../table/collections'
import type { Text } from '../../../table/column-text'
import type { Compiler } from '../../../table/drizzle'
import { compileAroundParameters } from '../../shared/drizzle'
import { binder } from '../drivers/adapter'
import { parameterAs } from '../sql/casts'
import { list, slot } from '../sql/fragments'
import { type Cell, cellsAt } from './lists'
import { SentValues } from './sent-values'

/** Few enough rows for an INSERT to stay within the limit on parameters. */
const MAX_CELLS = 20_000

/** A statement is kept for each length up to this: a rename has two entries. */
const MAX_ROWS_KEPT = 2

export interface ListInsert {
  /** What stands before VALUES. */
  into: SQL
  /** The values of one row. They may differ by its variant. */
  values(cell: Cell, variant: string): SQL[]
  /** ON CONFLICT and RETURNING. Without a RETURNING, Citus reports a collision as an internal error. */
  ending: SQL
}

/** A long VALUES list. Drizzle would take far longer over each row's own nested `sql`, so each variant is compiled once. */
function flatValues(dialect: Compiler, { values }: ListInsert, rows: Text[][], variants: string[]): SQL {
  const templates = new Map<string, ReturnType<typeof compileAroundParameters>>()
  const cell: Cell = (place, type = 'text') => parameterAs(type, slot(place))
  const chunks = rows.flatMap((row, i) => {
    const variant = variants[i] as string
    const { texts, params } = kept(templates, variant, () =>
      compileAroundParameters(dialect, sql`(${list(values(cell, variant))})`),
    )
    const filled = params.flatMap((param, at) => [
      new Param(row[binder(param).place as number]),
      new StringChunk(texts[at + 1] as string),
    ])
    return [new StringChunk(`${i > 0 ? ', ' : ''}${texts[0]}`), ...filled]
  })
  return new SQL(chunks)
}

/** Inserts the rows by VALUES, which Citus sends whole to their shard. It would copy the rows of a SELECT to every worker. */
export async function insertList(
  site: Site,
  name: string,
  rows: Text[][],
  build: () => ListInsert,
  variantOf: (row: Text[]) => string = () => '',
): Promise<Text[][]> {
  const { db, table } = site
  const size = Math.floor(MAX_CELLS / (rows[0]?.length ?? 1))
  let all: Text[][] = []
  for (let start = 0; start < rows.length; start += size) {
    const part = rows.slice(start, start + size)
    const variants = part.map(variantOf)
    const isKept = part.length <= MAX_ROWS_KEPT
    const parameters = new SentValues(db.dialect, false)
    const places = isKept ? part.map((row) => row.map((text) => parameters.constant(text).place)) : []
    const statement = (): SQL => {
      const insert = build()
      const values = isKept
        ? list(places.map((own, i) => sql`(${list(insert.values(cellsAt(own), variants[i] as string))})`))
        : flatValues(db.dialect, insert, part, variants)
      return sql`insert into ${insert.into}\nvalues ${values}\n${insert.ending}`
    }
    const shape = isKept ? `${name}\0${variants}` : undefined
    all = all.concat((await parameters.send(db, table, shape, statement, { writes: table.source })) as Text[][])
  }
  return all
}
