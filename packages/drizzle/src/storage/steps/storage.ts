// The storage of small statements. They are all or nothing together, in a transaction, and each can go whole to one shard.
// A write locks, looks at what is stored, settles its values in the process, writes the rows, and enters history.

import type { Task } from '@drizzle-friendly/core'
import type { Column } from 'drizzle-orm'
import type { Text } from '../../table/column-text'
import { INTEGER_LIMITS, sqlType } from '../../table/column-types'
import { holdsBigInt } from '../../table/drizzle'
import { Evaluated } from '../../table/row-write'
import { Setback } from '../setback'
import type { Reads, Storage } from '../storage'
import type { Allocation, Write } from '../write'
import { settleCodes } from './codes'
import { settleLabels } from './sequence/links'
import { settleNumbers } from './sequence/settle'
import { type Mode, type Settled, Settling } from './settling'
import { settleSlugs } from './slug/settle'
import type { Statements } from './statements'
import { settleTree } from './tree'
import { writeSettled } from './write'

type Settle = (settling: Settling, allocation: never) => Task<Settled | Setback>

const KINDS: Record<Allocation['kind'], Settle> = {
  slug: settleSlugs,
  number: settleNumbers,
  label: settleLabels,
  code: settleCodes,
  tree: settleTree,
}

/** Gives each allocation's rows their values, in the order of the fields. */
function* settle(settling: Settling): Task<Settled[] | Setback> {
  const { write } = settling
  const keys = write.allocations.flatMap(({ reads }) => reads)
  const unknown = yield* settling.reads.evaluate(write, keys)
  if (unknown) return unknown
  const all: Settled[] = []
  for (const allocation of write.allocations) {
    const settled = yield* KINDS[allocation.kind](settling, allocation as never)
    if (settled instanceof Setback) return settled
    all.push(settled)
  }
  return all
}

/** What a field would read of a value that was allocated as this text. */
function asValue(column: Column, text: Text): Evaluated {
  if (text === null || !(sqlType(column) in INTEGER_LIMITS)) return new Evaluated(text, text)
  return new Evaluated(holdsBigInt(column) ? BigInt(text) : Number(text), text)
}

export function stepsOn(reads: Reads, statements: Statements): Storage {
  const start = (write: Write, mode: Mode): Settling => new Settling(write, mode, reads, statements)
  function* peeked<Peeked>(write: Write, mode: Mode): Task<Peeked[] | Setback> {
    const all = yield* settle(start(write, mode))
    return all instanceof Setback ? all : ((yield* (all.at(-1) as Settled).peeked()) as Peeked[] | Setback)
  }
  return {
    ...reads,
    peek: (write) => peeked(write, 'peek'),
    take: (write) => peeked(write, 'take'),
    *peekAtColumns(write, keys) {
      const settling = start(write, 'peek')
      const all = yield* settle(settling)
      if (all instanceof Setback) return all
      const valuesAt = (place: number): [string, Evaluated][] =>
        keys.map((key) => [key, asValue(write.table.column(key), settling.text(place, key))])
      return write.rows.map((_, place) => Object.fromEntries(valuesAt(place)))
    },
    *lock(write) {
      const all = yield* settle(start(write, 'lock'))
      return all instanceof Setback ? all : undefined
    },
    *write(write) {
      const settling = start(write, 'write')
      const all = yield* settle(settling)
      return all instanceof Setback ? all : yield* writeSettled(settling, all)
    },
    isAtomic: ({ allocations, rows }) => allocations.length === 0 && rows.length === 1,
  }
}
