import type { SequenceField } from '../../../fields/sequence/field'
import type { StoredSettings } from '../../../fields/sequence/storage'
import type { Text } from '../../../table/column-text'
import type { Db } from '../../../table/drizzle'
import { scopeIn, selectForEach } from '../statements/lists'
import { seriesOf } from './series'

export async function readSettings(db: Db, field: SequenceField, scope: Text[]): Promise<StoredSettings> {
  const series = seriesOf(field)
  const names = field.spec.configurable ? [...series.settings, '_time_zone' as const] : series.settings
  const site = { db, table: field.table, tenant: field.scope.tenantIn(scope) }
  const [texts = []] = await selectForEach(site, `settings\0${field.key}`, [scope], (cell) =>
    names.map((name) => series.setting(scopeIn(field.scope, cell), name)),
  )
  const [prefix = null, pad = null, format = null, timeZone = null] = texts
  return { prefix, pad: pad === null ? null : Number(pad), format, timeZone }
}
