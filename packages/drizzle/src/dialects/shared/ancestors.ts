import type { Row } from '@drizzle-friendly/core'
import type { Branch } from '../../fields/slug/tree/branch'
import type { Ancestor } from '../../fields/slug/tree/storage'
import type { Text } from '../../table/column-text'

/**
 * Reads a result in which the tables stand side by side, nearest first, each as its columns and then its key's texts.
 * Only the last table differs from row to row.
 */
export function ancestorsIn(
  branches: Branch[],
  raws: unknown[][],
  readerOf: (branch: Branch) => (raw: unknown[]) => Row,
): Ancestor[] {
  let start = 0
  const byTable = branches.map((branch) => {
    const { keys, primaryKey } = branch.table
    const [read, from] = [readerOf(branch), start]
    start += keys.length + primaryKey.keys.length
    return (branch === branches.at(-1) ? raws : raws.slice(0, 1)).flatMap((raw) => {
      const key = raw.slice(from + keys.length, start) as Text[]
      return key[0] === null ? [] : { branch, key, row: read(raw.slice(from)) }
    })
  })
  return byTable.reverse().flat()
}
