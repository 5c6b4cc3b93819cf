import type { SequenceField } from '../../../fields/sequence/field'
import type { StoredSettings } from '../../../fields/sequence/settings'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { scopeIn, selectForEach } from '../statements/lists'
import { seriesOf } from './series'

/** From the texts of a series' `allSettings`. */
export function settingsIn([
  prefix = null,
  pad = null,
  format = null,
  timeZone = null,
  reset = null,
]: Text[]): StoredSettings {
  return { prefix, pad: pad === null ? null : Number(pad), format, timeZone, reset }
}

/** On a distributed table, the scopes must be of one tenant. */
export async function readSettings(db: Db, field: SequenceField, scopes: Text[][]): Promise<StoredSettings[]> {
  const series = seriesOf(field)
  const site = { db, table: field.table, tenant: field.scope.tenantIn(scopes[0] ?? []) }
  const all = await selectForEach(site, `settings\0${field.key}`, scopes, (cell) =>
    series.allSettings.map((name) => series.setting(scopeIn(field.scope, cell), name)),
  )
  return all.map(settingsIn)
}
