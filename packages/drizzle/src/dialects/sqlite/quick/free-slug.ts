// Most new slugs are free, so the quick list first just writes them. The unique index or history's key refuses any other.

import { choicesOf, type Wanted } from '@drizzle-friendly/core'
import type { SlugColumn } from '../../../fields/slug/column'
import type { Settling } from '../../../storage/steps/settling'
import type { SlugRow } from '../../../storage/steps/slug/rows'
import { kept } from '../../../table/collections'
import { historyOf } from '../../portable/sql/history'
import { joined, param, q, type Sql } from '../../portable/sql/text'
import { keyText } from '../../portable/sql/values'
import { writtenKey } from '../rows/keys'
import { fail } from '../sql/guards'
import { draftCell } from '../sql/history'
import { forEach } from '../sql/list'
import type { QuickPart } from './part'

const MAX_RECENT = 2000
const recent = /* @__PURE__ */ new WeakMap<SlugColumn, Set<string>>()

/** Whether none is twice in the list, or was wanted lately in this process. Such a one would cost a second round trip. */
function areNew(column: SlugColumn, slugs: string[]): boolean {
  const seen = kept(recent, column, () => new Set())
  const isNew = new Set(slugs).size === slugs.length && !slugs.some((slug) => seen.has(slug))
  if (seen.size > MAX_RECENT) seen.clear()
  for (const slug of slugs.slice(-MAX_RECENT)) seen.add(slug)
  return isNew
}

/** Enters the new slugs, and the one that a stored row gives up. Only that one may have an entry already. */
function enter(settling: Settling, column: SlugColumn, rows: SlugRow[], slugs: string[]): Sql[] {
  const { db, write } = settling
  const history = historyOf(db, column)
  if (!history) return []
  const [{ before, change }] = rows as [SlugRow]
  const old = before && settling.storedText(0, column.key)
  return forEach(rows, (list) => {
    const { owner } = writtenKey(db, list, write.rows, ({ place }) => place)
    const scope = list.cell((row) => keyText(column.scope.columns, row.scope))
    const slug = list.cell((_, place) => slugs[place])
    const entry = joined([
      history.name,
      scope,
      slug,
      owner,
      slug,
      list.cell(({ wanted }) => Number(wanted?.chosen)),
      'null',
      draftCell(list, ({ change }) => change.isDraft) || 'null',
    ])
    const insert = `insert into ${history.from} (name, scope, value, owner, base, chosen, retired_at, draft)`
    if (!old) return q`${insert}\nselect ${entry}${!list.isSingle && q` from ${list.from}`}`
    const oldScope = param(keyText(column.scope.columns, before.scope))
    const oldEntry = joined([
      history.name,
      oldScope,
      param(old),
      owner,
      param(change.oldBase),
      '0',
      param(Date.now()),
      'null',
    ])
    return q`${insert}\nvalues (${oldEntry}), (${entry})
on conflict do update set retired_at = ifnull(iif(owner = excluded.owner, excluded.retired_at, null), ${fail('look')})`
  })
}

/** Undefined where a slug may well be taken, or where no index would tell. */
export function freeSlugs(
  settling: Settling,
  column: SlugColumn,
  rows: SlugRow[],
  mayGuess: boolean,
): QuickPart | undefined {
  if (column.namespace || column.deleted || column.scope.columns.some(({ notNull }) => !notNull)) return undefined
  const slugs = rows.map(({ wanted }) => (wanted?.own ? undefined : choicesOf(wanted as Wanted).find(Boolean)))
  if (
    slugs.includes(undefined) ||
    !areNew(
      column,
      rows.map(({ scope }, i) => `${scope} ${slugs[i]}`),
    )
  )
    return undefined
  if (!mayGuess) return undefined
  return {
    before: [],
    fills: (list) =>
      column.owns.map((key) => [
        key,
        list.cell((_, place) => slugs[place]?.slice(key === column.key ? 0 : rows[place]?.change.prefix?.length)),
      ]),
    after: enter(settling, column, rows, slugs as string[]),
    isGuess: true,
  }
}
