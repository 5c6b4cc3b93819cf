import type { Allocation, Write } from '../write'
import type { Allocator, ChainWrite } from './allocator'
import { codeAllocator } from './codes'
import { numberAllocator } from './sequence/allocation'
import { labelAllocator } from './sequence/one-off-links'
import { slugAllocator } from './slug/allocation'
import { treeAllocator } from './tree'

const ALLOCATORS: Record<Allocation['kind'], (allocation: never) => Allocator> = {
  slug: slugAllocator,
  number: numberAllocator,
  label: labelAllocator,
  code: codeAllocator,
  tree: treeAllocator,
}

/** V8 is slow to add keys to a copy that is spread. */
export const withAllocators = (write: Write, mode: ChainWrite['mode'], allocators: Allocator[]): ChainWrite =>
  Object.assign({ mode, allocators }, write)

/** The write, with an allocator for each allocation. */
export const chainWrite = (write: Write, mode: ChainWrite['mode']): ChainWrite =>
  withAllocators(
    write,
    mode,
    write.allocations.map((allocation) => ALLOCATORS[allocation.kind](allocation as never)),
  )
