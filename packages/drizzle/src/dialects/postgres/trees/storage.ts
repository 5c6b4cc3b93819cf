import type { TreeStorage } from '../../../fields/slug/tree/storage'
import { rankScopes } from '../statements/rank-scopes'
import { asTask } from '../tasks'
import { readAncestors } from './ancestors'
import { readNodes } from './rows'

export const treeStorage: TreeStorage = {
  nodes: asTask(readNodes),
  isOneScope: asTask(async (db, { table }, scope, spellings) => {
    const [one, other] = await rankScopes({ db, table, tenant: scope.tenantIn(spellings[0]) }, scope, spellings)
    return one === other
  }),
  ancestors: asTask(readAncestors),
}
