// All of a storage but its writes. On PostgreSQL, both storages share it.

import { evaluate } from '../../storage/single/peek'
import { checkAccess } from '../../storage/single/sequence/access'
import { ask } from '../../storage/single/sequence/look'
import type { Reads } from '../../storage/storage'
import type { Write } from '../../storage/write'
import { uniqueOf } from './catalog/failed-index'
import { codeStorage } from './codes/random'
import { linkStorage } from './find/links'
import { needsPicking } from './read/pick'
import { readRowsAtOnce, readRowsInPages, readTenants } from './read/read'
import { selectStorage } from './read/selected-rows'
import { gapsOf } from './sequence/checks/gap-report'
import { storeSettings } from './sequence/configure'
import { readNeighbours } from './sequence/order'
import { readSettings } from './sequence/settings'
import { slugStorage } from './slug/storage'
import { scopeStorage } from './statements/scope-moves'
import { asTask, orSetback } from './tasks'
import { failIfSnapshotIsFixed } from './transactions/transaction'
import { treeStorage } from './trees/storage'
import { upsertStorage } from './upserts/storage'

export const postgresReads: Reads = {
  read: orSetback(readRowsAtOnce),
  readPages: orSetback(readRowsInPages),
  isUnsteady: (db, clauses) => needsPicking(db.dialect, clauses),
  tenants: asTask(readTenants),
  evaluate: orSetback((write: Omit<Write, 'allocations'>, keys: string[]) =>
    evaluate(write, keys).then(() => undefined),
  ),
  uniqueOf: asTask(uniqueOf),
  failIfSnapshotIsFixed: asTask(failIfSnapshotIsFixed),
  upserts: upsertStorage,
  selects: selectStorage,
  slugs: slugStorage,
  trees: treeStorage,
  links: linkStorage,
  scopes: scopeStorage,
  numbers: {
    ask: orSetback(ask),
    checkAccess: asTask(checkAccess),
    configure: asTask(storeSettings),
    settings: asTask(async (db, field, scope) => (await readSettings(db, field, [scope]))[0]),
    neighbours: asTask(readNeighbours),
    gaps: asTask(gapsOf),
  },
  codes: codeStorage,
}
