import type { Text } from '../../../table/column-text'
import type { HistoryEntry, WithHistory } from '../../../table/with-history'
import { keyText } from './values'

/** An entry as it is stored. */
export interface Entry {
  scope: string
  value: string
  owner: string
  base: Text
  chosen: boolean
  retiredAt: number | null
  isDraft: boolean
}

export function storedEntries({ table, scope }: WithHistory, entries: HistoryEntry[]): Entry[] {
  const now = Date.now()
  return entries.map((each) => ({
    scope: keyText(scope.columns, each.scope),
    value: each.value,
    owner: keyText(table.primaryKey.columns, each.owner),
    base: each.base ?? null,
    chosen: Boolean(each.chosen) && !each.isOld,
    retiredAt: each.isOld ? now : null,
    isDraft: Boolean(each.isDraft),
  }))
}
