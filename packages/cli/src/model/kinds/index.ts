import type { Kind } from '@drizzle-friendly/core'
import type { KindModel } from '../model'
import { encodedKind } from './encoded'
import { naturalKind } from './natural'
import { randomKind } from './random'
import { sequenceKind } from './sequence'
import { slugKind } from './slug'
import { uuidKind } from './uuid'

export const KINDS: Record<Kind, KindModel<object>> = {
  slug: slugKind,
  natural: naturalKind,
  sequence: sequenceKind,
  encoded: encodedKind,
  random: randomKind,
  uuid: uuidKind,
}
