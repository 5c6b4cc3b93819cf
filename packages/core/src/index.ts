export { type Alphabet, type CodeOptions, codeReader, symbolsOf } from './codes/alphabet'
export { isRecord } from './config/checks'
export { fromConfig } from './config/merge'
export { type CheckedConfig, type CheckedField, checkConfig } from './config/resolve'
export type { CommonOptions, Kind, Row, Rule } from './config/rule'
export { suggest } from './config/suggest'
export { OLDEST_DRIZZLE, tooOldDrizzle } from './drizzle-version'
export { Codec } from './encoded/codec'
export { type CodecOptions, type EncodedOptions, type EncodedSpec, encoded } from './encoded/options'
export { PRIME_A, PRIME_B, type Round, type Scramble } from './encoded/scramble'
export {
  configError,
  FriendlyError,
  type FriendlyErrorCode,
  type Place,
  show,
  type TakenDetails,
  unseen,
} from './errors'
export { type NaturalOptions, type NaturalSpec, natural } from './natural/options'
export { type Loader, onDemand } from './on-demand'
export { codeSpace, randomCodes } from './random/draw'
export { DEFAULT_RANDOM_LENGTH, type RandomOptions, type RandomSpec, random } from './random/options'
export { ALL_TIME, type Day, midnightOf, periodOfDay, wallDay } from './sequence/calendar'
export { checkFormat, doubtOver, isFiscal, isTimeZone, yearStartOf } from './sequence/check-format'
export {
  DATE_TOKENS,
  type DateToken,
  dateTokensBeside,
  type FormatPart,
  isUnpadded,
  MAX_PAD,
  parseFormat,
} from './sequence/format'
export { formatLabel, type LabelValues } from './sequence/label'
export {
  hasOwnResets,
  type Reset,
  type ScopeReset,
  type SequenceOptions,
  type SequenceSpec,
  type SeriesMember,
  sequence,
} from './sequence/options'
export { datePattern, type LabelRules, labelRewriter, type Rewrite, readLabel, rewriteOf } from './sequence/read-label'
export { isReset, RESETS, readReset, resetText } from './sequence/reset'
export { bySlugify } from './slug/by-slugify'
export { bySlugifyAtOnce } from './slug/by-slugify-at-once'
export { patternInSql } from './slug/derive-rules'
export { type Contender, choicesOf, firstFree, type Wanted } from './slug/first-free'
export {
  derivesInSql,
  isByLocale,
  type NamespaceMember,
  type NamespaceSpec,
  type ParentSpec,
  type SlugOptions,
  type SlugSlot,
  type SlugSource,
  type SlugSpec,
  slug,
  sourcesIn,
  type ToSlugOptions,
} from './slug/options'
export { reservedTest } from './slug/reserved'
export { Slugger } from './slug/slugger'
export { DEFAULT_MAX_LENGTH, DEFAULT_RESERVED } from './slug/suffix'
export { loadAllTables } from './slug/text/all-tables'
export { ELIDING, type Release, TODAY } from './slug/text/corrections'
export { languageOf } from './slug/text/languages'
export { type PortableRules, portableRules, type Spellings } from './slug/text/portable'
export { NotLoaded, whenLoaded } from './slug/text/tables'
export { toSlug } from './slug/to-slug'
export { sqlName } from './sql-name'
export type { BaseSpec, HistoryTable, SideTable } from './storage'
export { isPromise, runAsync, runSync, type Task, wait } from './task'
export { escapeRegExp, isStorable, stableHash, toList } from './text'
export { uuids } from './uuid/generate'
export { type UuidOptions, type UuidSpec, uuid } from './uuid/options'
export { fromTypeId, toTypeId } from './uuid/type-id'
