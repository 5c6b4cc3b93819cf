import type { Kind } from '@drizzle-friendly/core'
import { encodedUpkeep } from '../fields/encoded/upkeep'
import { randomUpkeep } from '../fields/random/upkeep'
import { sequenceUpkeep } from '../fields/sequence/upkeep'
import { slugUpkeep } from '../fields/slug/upkeep'
import { uuidUpkeep } from '../fields/uuid/upkeep'
import type { Field } from '../table/field'
import type { Table } from '../table/table'
import type { Upkeep } from '../table/upkeep'

export function upkeepOf(table: Table, field: Field): Upkeep {
  const kinds: Record<Kind, (field: never, table: Table) => Upkeep> = {
    slug: slugUpkeep,
    natural: () => ({}),
    sequence: sequenceUpkeep,
    encoded: encodedUpkeep,
    random: randomUpkeep,
    uuid: uuidUpkeep,
  }
  return kinds[field.kind](field as never, table)
}
