export {
  type Alphabet,
  type EncodedOptions,
  encoded,
  FriendlyError,
  type FriendlyErrorCode,
  type NaturalOptions,
  natural,
  type RandomOptions,
  type Rule,
  random,
  type SequenceOptions,
  type SlugOptions,
  sequence,
  slug,
  type TakenDetails,
  type ToSlugOptions,
  toSlug,
  type UuidOptions,
  uuid,
} from '../packages/core/src/index'
export {
  type Config,
  defineConfig,
  type MysqlSourceDatabase,
  type SourceDatabase,
  type SqliteSourceDatabase,
} from '../packages/drizzle/src/config'
export type { ExplainedGap } from '../packages/drizzle/src/table/finding'
