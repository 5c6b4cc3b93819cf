import type { Callback, ColumnKey, ColumnKeys, CommonOptions, Row, Rule } from '../config/rule'
import type { BaseSpec, HistoryTable, SideTable } from '../storage'

export interface ToSlugOptions {
  /**
   * The most characters of the whole slug, suffix included. The cut is between words where it can be. Default: 100.
   *
   * @example
   * slug({ from: 'title', maxLength: 12 }) // A very long title gives a-very-long
   */
  maxLength?: number
  /**
   * A language tag, for that language's way to spell in ASCII. One with no rules of its own gets the usual ones.
   *
   * @example
   * slug({ from: 'title', language: 'de' }) // Überleben gives ueberleben
   */
  language?: string
  /**
   * Your own replacements, applied first. A key matches exactly, so list each letter case that you want.
   *
   * @example
   * slug({ from: 'title', replace: { 'C++': 'cpp', 'c++': 'cpp' } }) // C++ tips gives cpp-tips
   */
  replace?: Readonly<Record<string, string>>
  /**
   * Keeps the letters of every script, with their marks, instead of spelling them in ASCII. Percent-encode such a slug
   * for a URL. Default: false.
   *
   * @example
   * slug({ from: 'title', unicode: true }) // 東京 タワー gives 東京-タワー
   */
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
  /**
   * What stands between words. Default: `'-'`.
   *
   * @example
   * slug({ from: 'title', slugify: { replacement: '_' } }) // Hello World gives Hello_World
   */
  replacement?: string
  /**
   * The characters to drop, in place of those that the package drops.
   *
   * @example
   * slug({ from: 'title', slugify: { remove: /[.!]/g } }) // Hello Node.js! gives Hello-Nodejs
   */
  remove?: RegExp
  /**
   * Gives lower case. Default: false.
   *
   * @example
   * slug({ from: 'title', slugify: { lower: true } }) // Hello World gives hello-world
   */
  lower?: boolean
  /**
   * Drops all but letters and digits from each word. Without it, some punctuation stays. Default: false.
   *
   * @example
   * slug({ from: 'title', slugify: { strict: true } }) // Hello (World) gives Hello-World
   */
  strict?: boolean
  /**
   * The language whose spellings the package uses.
   *
   * @example
   * slug({ from: 'title', slugify: { locale: 'de' } }) // Müller gives Mueller
   */
  locale?: string
  /**
   * Drops the spaces at either end, which would otherwise become `replacement`. Default: true.
   *
   * @example
   * slug({ from: 'title', slugify: { trim: false } })
   */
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
  /**
   * The text to make the slug from: a column, several to join, or a function of the row. With `locales`, it can name
   * one for each. Required, here or in `defaults`.
   * A function may run more than once for a write, and must query through the `db` that it is given.
   *
   * @example
   * slug({ from: 'title' }) // Hello, world! gives hello-world
   * slug({ from: ['firstName', 'lastName'] })
   * slug({ from: (row) => `${row.name} in ${row.city}` })
   */
  from?: AnySource<R, Db>
  /**
   * Further sources, tried in order before a suffix is added. Blank ones are skipped.
   *
   * @example
   * slug({ from: 'name', candidates: [['name', 'city']] }) // bob, then bob-paris, then bob--2
   */
  candidates?: readonly AnySource<R, Db>[]
  /**
   * Slugs are unique within these columns, and finders need their values. Default: within the whole table.
   *
   * @example
   * slug({ from: 'title', scope: 'blogId' }) // each blog can have a hello-world
   */
  scope?: ColumnKeys<R>
  /**
   * What comes before the suffix of a slug that is taken: up to four of `-_:.~+,`. Default: `'--'`.
   *
   * @example
   * slug({ from: 'title', separator: '-' }) // hello, then hello-2
   */
  separator?: string
  /**
   * Old slugs keep finding their row, and no other row can take them. Without it, a rename breaks the row's links.
   * Default: true.
   *
   * @example
   * slug({ from: 'title', history: false })
   */
  history?: boolean
  /**
   * When an update makes a new slug. One that the user chose stays. Default: `'onChange'`, which is when the source
   * changes.
   *
   * @example
   * slug({ from: 'title', regenerate: 'never' })
   * slug({ from: 'title', regenerate: (before) => before.status === 'draft' })
   */
  regenerate?: 'onChange' | 'never' | Callback<[before: R, after: R], boolean>
  /**
   * Words and patterns that no slug may be, such as your other routes. Your list replaces the default, which is
   * `['new', 'edit', 'index']`.
   *
   * @example
   * slug({ from: 'title', reserved: ['new', 'edit', 'admin', /^\d+$/] }) // Admin gives admin--2
   */
  reserved?: readonly (string | RegExp)[]
  /**
   * What a title that gives a reserved word does. Default: `'suffix'`, with which `New` gives `new--2`.
   *
   * @example
   * slug({ from: 'title', onReserved: 'error' }) // New throws SLUG_RESERVED
   */
  onReserved?: 'suffix' | 'error'
  /**
   * Replaces the text rules. It gets the whole text, and `builtIn` applies the usual ones.
   *
   * @example
   * slug({ from: 'title', normalize: (text, builtIn) => builtIn(text.replace(/^the /i, '')) }) // The End gives end
   */
  normalize?: (text: string, builtIn: (text: string) => string) => string
  /**
   * Has the npm package `slugify` make the text, with these options of its own, so that new slugs match those that your
   * app has made with it. It drops the letters that it does not know, so a Chinese title gets the `fallback`. Suffixes,
   * `maxLength` and reserved words apply as ever.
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
  /**
   * Stands in for text that leaves nothing. A null or blank source gives a null slug instead, unless the field has
   * `notNull` or `parent`. Default: `'untitled'`.
   *
   * @example
   * slug({ from: 'title', fallback: 'post' }) // ??? gives post
   */
  fallback?: string
  /**
   * One slug column for each locale. The first is the default. With a single source, a write fills only one of them.
   * With a source for each, it fills all.
   *
   * @example
   * slug({ locales: ['en', 'pt-BR'], from: { en: 'title', 'pt-BR': 'titlePt' } }) // adds slugEn and slugPtBr
   */
  locales?: readonly string[]
  /**
   * Finders skip the rows where this column is set or true. Those keep their slugs, so a restore is safe.
   *
   * @example
   * slug({ from: 'title', softDelete: 'deletedAt' })
   */
  softDelete?:
    | ColumnKey<R>
    | {
        /**
         * The column that marks a row as deleted.
         *
         * @example
         * slug({ from: 'title', softDelete: { column: 'deletedAt', release: true } })
         */
        column: ColumnKey<R>
        /**
         * Frees a deleted row's slugs for others. A restored row may then get a suffix. Default: false.
         *
         * @example
         * slug({ from: 'title', softDelete: { column: 'deletedAt', release: true } })
         */
        release?: boolean
      }
  /**
   * The column that points at the row's parent: in this table, or in `table`. It adds the column `<key>Path`, which is
   * what is unique, what finders take and what `toParam` gives. A rename or a move also writes every descendant.
   *
   * @example
   * slug({ from: 'title', parent: 'parentId' }) // slug: install, slugPath: guide/install
   * slug({ from: 'name', parent: { column: 'categoryId', table: 'categories' } })
   */
  parent?:
    | ColumnKey<R>
    | {
        /**
         * The column that holds the parent's primary key.
         *
         * @example
         * slug({ from: 'title', parent: { column: 'parentId' } })
         */
        column: ColumnKey<R>
        /**
         * The parents' table, by its key in the config. Default: this one.
         *
         * @example
         * slug({ from: 'name', parent: { column: 'categoryId', table: 'categories' } })
         */
        table?: string
      }
  /**
   * A column that is set or true once the row is published, or a column and its value for that. A slug that a row gives
   * up before it was ever published leaves no old link. Finders still find drafts.
   *
   * @example
   * slug({ from: 'title', published: 'publishedAt' })
   * slug({ from: 'title', published: { column: 'status', is: 'live' } })
   */
  published?:
    | ColumnKey<R>
    | {
        /**
         * The column that says whether the row is published.
         *
         * @example
         * slug({ from: 'title', published: { column: 'status', is: 'live' } })
         */
        column: ColumnKey<R>
        /**
         * Its value on a published row.
         *
         * @example
         * slug({ from: 'title', published: { column: 'status', is: 'live' } })
         */
        is: string | number | boolean
      }
  /**
   * The slugs of all tables that name it are one space, current and old, in which `friendly.lookup` searches. No index
   * spans the tables, so plain SQL can still give two of them one slug.
   *
   * @example
   * slug({ from: 'name', namespace: 'handles' }) // on users and on teams: only one of them is acme
   */
  namespace?: string
  /**
   * Whether `resolve` finds a row despite letter case, punctuation or percent-encoding. Default: true.
   *
   * @example
   * slug({ from: 'title', forgive: false }) // summer_fair no longer redirects to summer-fair
   */
  forgive?: boolean
  /**
   * The key of a unique field or column. The parameter is `<slug>-<that value>`, and only the value is looked up, so
   * wrong words redirect. Turning it on for a field that is in use breaks its earlier URLs.
   *
   * @example
   * slug({ from: 'title', selfHealing: 'code' }) // hello-world-k3m9p
   */
  selfHealing?: string
  /**
   * On PostgreSQL only, keeps the old link when psql or an admin tool changes the slug. Install it with `friendly sql
   * --apply`, and again when you change the field. It does not go with `parent`. Default: false.
   *
   * @example
   * slug({ from: 'title', trigger: true })
   */
  trigger?:
    | boolean
    | {
        /**
         * Also makes a slug where plain SQL leaves it null. Text that SQL cannot spell, such as Chinese, waits for
         * `friendly backfill`, or under `notNull` gets the `fallback`. Default: false.
         *
         * @example
         * slug({ from: 'title', trigger: { derive: true } }) // a plain insert of Hello gives hello
         */
        derive?: boolean
      }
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
 * A URL slug made from the row's text. Old slugs keep finding the row after a rename. A wrapped `db` and the helpers
 * fill it, and an unwrapped `db` does not.
 *
 * @example
 * defineConfig({ tables: { posts: { slug: slug({ from: 'title' }) } } }) // hello-world, then hello-world--2
 */
export function slug<R = Row, Db = unknown>(options: SlugOptions<NoInfer<R>, NoInfer<Db>> = {}): Rule<R, Db> {
  return { kind: 'slug', options }
}
