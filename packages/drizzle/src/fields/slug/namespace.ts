// Several tables in one space of slugs.

import type { NamespaceMember, NamespaceSpec } from '@drizzle-friendly/core'
import { Table } from '../../table/table'
import { SlugColumn, type SlugNamespace } from './column'

/** Another table's column, with no more of that table than a look-up needs. */
function columnOf(
  { spec, scope: { tenantPlace } }: SlugColumn,
  { table, key, primaryKey, scope, history, releasedBy }: NamespaceMember,
): SlugColumn {
  const slot = { key, history }
  const { separator = '--' } = spec
  const own = {
    from: [],
    scope,
    findById: false,
    slots: [slot],
    separator,
    ...(releasedBy !== undefined && { releasedBy }),
  }
  const tableSpec = { name: history.name, primaryKey, param: key, distributedBy: scope[tenantPlace] }
  return new SlugColumn(new Table(table, tableSpec), key, own, slot)
}

/** Generated code hands this to `slugField`, so that an app with no namespace does not bundle it. */
export const slugNamespace = (own: SlugColumn, { name, claims, others }: NamespaceSpec): SlugNamespace => ({
  name,
  claims,
  others: others.map((member) => columnOf(own, member)),
})
