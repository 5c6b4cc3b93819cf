import type { Callback, ColumnKey, ColumnKeys, CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec, HistoryTable, SideTable } from '../storage'

export interface ToSlugOptions {
  /** Of the whole slug, suffix included. Cut at a word boundary where there is one. Default: 100. */
  maxLength?: number
  /** Transliteration rules: with `'de'`, ü gives ue. */
  language?: string
  /** Your own replacements, applied first. A key matches exactly, letter case too: `{ 'C++': 'cpp', 'c++': 'cpp' }`. */
  replace?: Readonly<Record<string, string>>
  /** Keep letters of every script, with their marks, instead of transliterating. Default: false. */
  unicode?: boolean
  /**
   * Some of `.`, `_`, `~` and `+`, which then stay where they stand between letters or digits.
   *
   * @example
   * slug({ from: 'title', keepCharacters: '._' }) // API v2.4 gives api-v2.4
   */
  keepCharacters?: string
  /**
   * Drops tags and comments before the other rules. Block tags and `<br>` part words. Default: false.
   *
   * @example
   * slug({ from: 'title', stripHtml: true }) // Growing <i>Ficus</i> gives growing-ficus
   */
  stripHtml?: boolean
}

export const KEEPABLE = /^[._~+]*$/

/** The options of the npm package `slugify`. */
export interface SlugifyOptions {
  replacement?: string
  remove?: RegExp
  lower?: boolean
  strict?: boolean
  locale?: string
  trim?: boolean
}

export interface SourceContext<Db> {
  /** The database or transaction of the call, to read a related row. */
  db: Db
  /** The locale being filled, where the field has `locales`. */
  locale: string | undefined
}

/** A column key, a list of keys that are joined, or a function of the row. */
export type SlugSource<R = Row, Db = unknown> = ColumnKeys<R> | Callback<[row: R, context: SourceContext<Db>], unknown>

/** With `locales`, a source for each: `{ en: 'titleEn', fr: (row) => row.title.fr }`. */
export interface SourcesByLocale<R = Row, Db = unknown> {
  readonly [locale: string]: SlugSource<R, Db>
}

type AnySource<R = Row, Db = unknown> = SlugSource<R, Db> | SourcesByLocale<R, Db>

export interface SlugOptions<R = Row, Db = unknown> extends CommonOptions, ToSlugOptions {
  /** The text to make the slug from. Required, here or in `defaults`. With one for each locale, every write fills all. */
  from?: AnySource<R, Db>
  /** Further sources, tried in order before a suffix is added. Blank ones are skipped. */
  candidates?: readonly AnySource<R, Db>[]
  /** Slugs are unique within these columns. */
  scope?: ColumnKeys<R>
  /** Before the suffix. Default: `'--'`. */
  separator?: string
  /** Old slugs keep resolving, and stay their row's own. Default: true. */
  history?: boolean
  /** When an update derives the slug again. Default: `'onChange'`. */
  regenerate?: 'onChange' | 'never' | Callback<[before: R, after: R], boolean>
  /** Default: `['new', 'edit', 'index']`. */
  reserved?: readonly (string | RegExp)[]
  /** Default: `'suffix'`, with which `New` gives `new--2`. */
  onReserved?: 'suffix' | 'error'
  /** Replaces the text rules. It gets the whole text, and `builtIn` applies the usual ones. */
  normalize?: (text: string, builtIn: (text: string) => string) => string
  /**
   * Has the npm package `slugify` make the text, with these options of its own, so that new slugs match those that your
   * app has made with it. Suffixes, `maxLength`, `fallback` and reserved words apply as ever.
   *
   * @example
   * slug({ from: 'title', slugify: { lower: true, strict: true } }) // AC/DC gives acdc
   */
  slugify?: SlugifyOptions
  /**
   * A slug that you pass is stored exactly so: no text rule, `maxLength` or reserved word applies. It stays beside a new
   * title, and a move keeps it or throws `SLUG_TAKEN`. Default: false.
   *
   * @example
   * slug({ from: 'name', verbatim: true }) // { slug: 'getUserByName' } stays getUserByName
   */
  verbatim?: boolean
  /**
   * A slug that you pass takes over another row's old link, where it would throw `SLUG_TAKEN`. A derived one never does.
   * Whoever may choose a slug can then claim the URL that another row had before its rename. Default: false.
   *
   * @example
   * slug({ from: 'title', takeOver: true })
   */
  takeOver?: boolean
  /** The base for text that leaves nothing. Default: `'untitled'`. */
  fallback?: string
  /** One column for each locale: `['en', 'pt-BR']` gives `slugEn` and `slugPtBr`. The first is the default. */
  locales?: readonly string[]
  /** Rows where this column is set are not found. They keep their slugs, unless `release` frees those for others. */
  softDelete?: ColumnKey<R> | { column: ColumnKey<R>; release?: boolean }
  /**
   * The column that points at the row's parent: in this table, or in `table`. It adds the column `<key>Path`, which is
   * what is unique, what finders take and what `toParam` gives. A rename or a move also writes every descendant.
   *
   * @example
   * slug({ from: 'title', parent: 'parentId' }) // slug: install, slugPath: guide/install
   * slug({ from: 'name', parent: { column: 'categoryId', table: 'categories' } })
   */
  parent?: ColumnKey<R> | { column: ColumnKey<R>; table?: string }
  /**
   * A column that is set or true once the row is published, or a column and its value for that. A slug that a row gives
   * up before it was ever published leaves no old link. Finders still find drafts.
   *
   * @example
   * slug({ from: 'title', published: 'publishedAt' })
   * slug({ from: 'title', published: { column: 'status', is: 'live' } })
   */
  published?: ColumnKey<R> | { column: ColumnKey<R>; is: string | number | boolean }
  /** The slugs of all tables that name it are one space, current and old: a user and a team cannot both be `acme`. */
  namespace?: string
  /** Whether `resolve` finds a row despite letter case, punctuation or percent-encoding. Default: true. */
  forgive?: boolean
  /** The key of a unique field or column. The parameter is `<slug>-<that value>`, and only the value is looked up. */
  selfHealing?: string
  /**
   * Keeps history when psql or an admin tool changes the slug. With `derive`, it also makes a slug wherever a plain write
   * leaves that null. `friendly sql` installs it. Default: false.
   *
   * @example
   * slug({ from: 'title', trigger: { derive: true } }) // insert into posts (title) values ('Hello') gives hello
   */
  trigger?: boolean | { derive?: boolean }
}

/** One slug column and its tables. A field has one for each locale; a self-healing one has no index or tables. */
export interface SlugSlot {
  /** The column that is unique, and that history keeps. Under `parent` it is the path. */
  key: string
  /** Under `parent`, the column of the slug alone. */
  leaf?: string
  locale?: string
  index?: string
  counters?: SideTable
  history?: HistoryTable
  namespace?: NamespaceSpec
}

/** A slug column of another table, by the keys of its columns. */
export interface NamespaceMember {
  table: object
  key: string
  primaryKey: string[]
  scope: string[]
  history: HistoryTable
  releasedBy?: string
}

export interface NamespaceSpec {
  name: string
  claims: SideTable
  others: NamespaceMember[]
}

export interface ParentSpec {
  /** The parent's table and slug field, by their keys in the config. */
  table: string
  field: string
  /** The row's columns that hold the parent's primary key, in its order. */
  link: string[]
  /** The row's columns that must equal the parent's scope, in its order. */
  scope: string[]
  /** The most characters of a path, where a key holds fewer than usual. */
  maxPath?: number
}

export interface SlugSpec
  extends BaseSpec,
    Omit<
      SlugOptions,
      | keyof BaseSpec
      | 'column'
      | 'param'
      | 'history'
      | 'locales'
      | 'trigger'
      | 'softDelete'
      | 'namespace'
      | 'parent'
      | 'published'
    > {
  from: AnySource
  /** The key of the column that marks a row as deleted, where that frees its slugs. */
  releasedBy?: string
  /** Set with `slugify`. Generated code hands it over, so that an app without that option does not bundle the package. */
  bySlugify?(text: string, options: SlugifyOptions): string
  parent?: ParentSpec
  /** Set where another table's rows hang from this one's. */
  isParent?: boolean
  published?: { column: string; is?: unknown }
  slots: SlugSlot[]
  trigger?: { name: string }
  /** The SQL name of the trigger that derives slugs. */
  derive?: { name: string }
}

export const derivesInSql = ({ trigger }: SlugOptions): boolean =>
  typeof trigger === 'object' && trigger.derive === true

export const isByLocale = (source: unknown): source is SourcesByLocale =>
  typeof source === 'object' && source !== null && !Array.isArray(source)

/** The sources of one locale's slug, best first. */
export function sourcesIn({ from, candidates = [] }: SlugOptions, locale = ''): SlugSource[] {
  const own = [from, ...candidates].map((source) => (isByLocale(source) ? source[locale] : source))
  return own.filter((source) => source !== undefined)
}

/**
 * A URL slug made from the row's text. Old slugs keep resolving after a rename.
 *
 * @example
 * posts: { slug: slug({ from: 'title', scope: 'blogId' }) } // hello-world, hello-world--2
 */
export function slug<R = Row, Db = unknown>(options: SlugOptions<NoInfer<R>, NoInfer<Db>> = {}): Rule<R, Db> {
  return { kind: 'slug', options }
}
