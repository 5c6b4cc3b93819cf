// The one statement that tries probes. They travel as JSON, so it has one parameter however many there are.

import type { Column } from 'drizzle-orm'
import { type Probe, type Sought, shapeOf } from '../../../storage/finder'
import type { Text } from '../../../table/column-text'
import { Side } from '../../portable/sql/sides'
import type { TableSql } from '../../portable/sql/table'
import { allOf, type Part, q } from '../../portable/sql/text'
import { holdsBytes, keyText } from '../../portable/sql/values'
import { sqliteSyntax } from '../sql/syntax'

/** A try is [the parameter's place, the probe's rank, its shape's number, the scope as one text, the scope, the values]. */
export class Tries {
  readonly all: unknown[][] = []
  /** One probe of each shape. */
  readonly shapes = new Map<string, { probe: Probe; number: number }>()

  constructor(sought: Sought, lists: Probe[][], firstPlace = 0) {
    for (const [place, probes] of lists.entries()) {
      for (const [rank, probe] of probes.entries()) {
        const shape = shapeOf(probe)
        if (!this.shapes.has(shape)) this.shapes.set(shape, { probe, number: this.shapes.size })
        const scope: Text[] = probe.hasScope ? probe.values.slice(1) : sought.texts
        const scopeText = probe.history && keyText(sought.ownScope.columns.slice(0, probe.history.scope.length), scope)
        const start = [firstPlace + place, rank, this.shapes.get(shape)?.number, scopeText, scope]
        if (!probe.isList) this.all.push([...start, probe.values])
        else for (const text of JSON.parse(probe.values[0] as string)) this.all.push([...start, [text]])
      }
    }
  }
}

const TRY = '_try.value'
export const [PLACE, RANK] = ['_m._place', '_m._rank']

function valueAt(list: number, i: number, column?: Column): string {
  const text = `(${TRY} ->> '$[${list}][${i}]')`
  return column && holdsBytes(column) ? `unhex(substr(${text}, 3))` : text
}

/** A query for the key of the row that one probe names. Every path gets the same scope and soft deletion. */
function ownerOf(rows: TableSql, sought: Sought, probe: Probe): string {
  const { table } = sought
  const { name } = rows
  const { columns } = probe.hasScope ? sought.ownScope : sought.scope
  // An entry carries the scope, as the row may have moved out of it.
  const narrowing = columns
    .map((column, i) => rows.has(name, [column], [valueAt(4, i, column)]))
    .slice(probe.history?.scope.length)
  const conditions: Part[] = [...narrowing, ...sought.softDelete.map((key) => rows.isLive(name, table.column(key)))]
  if (probe.history && probe.keys.length === 0) {
    const history = new Side(sqliteSyntax, 'history', probe.history)
    const isIt = allOf([history.at(`(${TRY} ->> 3)`, valueAt(5, 0)), rows.isOwner(name, '_h.owner'), ...conditions])
    return q`select _h.owner from ${history.from} cross join ${name} where ${isIt}`.text
  }
  const own = probe.keys.map((key) => table.column(key))
  const equal = own.map((column, i) => `${rows.column(name, column)} = ${valueAt(5, i, column)}`)
  const isNotBlank = probe.unlessBlank && rows.isNotBlank(name, own[0] as Column)
  return q`select ${rows.keyText(name)} from ${name} where ${allOf([...equal, isNotBlank, ...conditions])} limit 1`.text
}

/** What follows FROM, for each row that a try names. `tries` is the SQL for their JSON. */
export function matchesOf(rows: TableSql, sought: Sought, { shapes }: Tries, tries: string): string {
  const cases = Array.from(
    shapes.values(),
    ({ probe, number }) => `\n    when ${number} then (${ownerOf(rows, sought, probe)})`,
  )
  // The limit has each key worked out once.
  return `(select ${TRY} ->> 0 as _place, ${TRY} ->> 1 as _rank, case ${TRY} ->> 2${cases.join('')} end as _owner
  from json_each(${tries}) as _try limit -1) as _m
cross join ${rows.name} where ${rows.isOwner(rows.name, '_m._owner').text}`
}
