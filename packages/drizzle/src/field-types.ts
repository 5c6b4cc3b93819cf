import type { SQL } from 'drizzle-orm'
import type { Numbered } from './fields/sequence/reserve'
import type { ScopeSettings, Settings } from './fields/sequence/settings'
import type { DbIn, Given, Mode } from './modes'
import type {
  Columns,
  CreateValues,
  FieldShape,
  Flat,
  LocaleOption,
  PrimaryKey,
  RowOf,
  Shape,
  UpdateValues,
} from './shape-types'
import type { ExplainedGap } from './table/finding'
import type { PruneOptions } from './table/prune-options'

export type FieldHelpers<S extends Shape, F extends FieldShape, M extends Mode> = F['kind'] extends 'slug'
  ? SlugHelpers<S, F['scope'], M> & (F extends { above: infer Above } ? TreeHelpers<S, Above, M> : unknown)
  : F['kind'] extends 'sequence'
    ? SequenceHelpers<S, F['scope'], F['reads'], M>
    : F['kind'] extends 'encoded'
      ? EncodedHelpers<NonNullable<RowOf<S>[F['reads']]>>
      : Record<never, never>

type ScopedArgs<S extends Shape, Scope extends string, More> = [Scope] extends [never]
  ? [options?: More]
  : [options: { scope: Columns<S, Scope> } & More]

export interface OldSlug<S extends Shape, Scope extends string> {
  slug: string
  scope: Columns<S, Scope>
  locale: S['locale'] | undefined
  /** Null where a plain update replaced the slug. */
  retiredAt: Date | null
  /** Set for a link that `prune` leaves. */
  permanent?: true
}

export interface TreeHelpers<S extends Shape, Above, M extends Mode = 'postgres'> {
  /**
   * The rows above this one, root first, in one statement. Drafts and soft-deleted rows are among them.
   *
   * @example
   * const crumbs = await friendly.pages.fields.slug.ancestors(db, page.id)
   */
  ancestors(db: DbIn<M>, primaryKey: PrimaryKey<S>): Given<M, Above[]>
}

export interface SlugHelpers<S extends Shape, Scope extends string, M extends Mode = 'postgres'> {
  /** The slug that `create` would give now, or the error that it would throw. It writes and holds nothing. */
  preview(db: DbIn<M>, values: Partial<CreateValues<S>>, options?: LocaleOption<S>): Given<M, string | null>
  /** Whether passing this slug would succeed now. With `except`, that row's own slugs count as free. Under `parent`, pass the whole path. */
  isAvailable(
    db: DbIn<M>,
    slug: string,
    ...options: ScopedArgs<S, Scope, LocaleOption<S> & { except?: PrimaryKey<S> }>
  ): Given<M, boolean>
  /**
   * Gives the row a slug made from this text, suffixed if taken. It counts as the user's choice. With `takeOver`, it
   * takes the slug even if that is another row's old link, which then leads here.
   *
   * @example
   * await friendly.pages.fields.slug.set(db, page.id, 'pricing', { takeOver: true })
   */
  set(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    text: string,
    options?: LocaleOption<S> & { takeOver?: boolean | undefined },
  ): Given<M, RowOf<S> | undefined>
  /** Derives the slug again, even one that the user chose. Where each locale has a source, in all unless one is given. */
  regenerate(db: DbIn<M>, primaryKey: PrimaryKey<S>, options?: LocaleOption<S>): Given<M, RowOf<S> | undefined>
  /** The row's old slugs, latest first. */
  history(db: DbIn<M>, primaryKey: PrimaryKey<S>): Given<M, OldSlug<S, Scope>[]>
  /**
   * Makes any text, as it is, an old slug of the row: for the URLs of an import, or of a row that was merged into it.
   * It throws `SLUG_TAKEN` where another row has it, and gives `undefined` where there is no such row.
   * `scope` is that of the old URL, and by default the row's. A `permanent` link survives `prune`.
   *
   * @example
   * await friendly.posts.fields.slug.addRedirect(db, post.id, 'Old_Page.html')
   */
  addRedirect(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    slug: string,
    options?: LocaleOption<S> & { scope?: Columns<S, Scope>; permanent?: boolean | undefined },
  ): Given<M, RowOf<S> | undefined>
  /** Forgets one old slug, which stops resolving and becomes free. False where it is no old slug. */
  release(db: DbIn<M>, slug: string, ...options: ScopedArgs<S, Scope, LocaleOption<S>>): Given<M, boolean>
  /** Forgets slugs retired more than `days` ago, and returns how many. Their links break. */
  prune(db: DbIn<M>, options?: PruneOptions): Given<M, number>
}

/** The scope's columns. The date column picks another period than today's, and the format's columns fill its tokens. */
type SeriesKey<S extends Shape, Scope extends string, Reads extends string> = Flat<
  Columns<S, Scope> & Partial<Columns<S, Reads>>
>

type SeriesArgs<S extends Shape, Scope extends string, Reads extends string> = [Scope] extends [never]
  ? [scope?: SeriesKey<S, Scope, Reads>]
  : [scope: SeriesKey<S, Scope, Reads>]

export interface SequenceHelpers<
  S extends Shape,
  Scope extends string,
  Reads extends string,
  M extends Mode = 'postgres',
> {
  /** The number that comes next. It holds nothing, so another writer may take it first. */
  peek(db: DbIn<M>, ...scope: SeriesArgs<S, Scope, Reads>): Given<M, Numbered>
  /** Takes the next number. Given `tx`, a rollback returns it; given `db`, it is used up at once. */
  next(tx: DbIn<M>, ...scope: SeriesArgs<S, Scope, Reads>): Given<M, Numbered>
  /** Takes `count` numbers in a row. */
  reserve(tx: DbIn<M>, scope: SeriesKey<S, Scope, Reads>, count: number): Given<M, Numbered[]>
  /**
   * Numbers a draft, and writes `set` along with that. A row that has its number stays as it is, so this is safe to call twice.
   * It gives `undefined` where there is no such row that meets `where`.
   *
   * @example
   * await friendly.invoices.fields.number.assign(db, id, { set: { status: 'issued', issuedAt: new Date() } })
   */
  assign(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    options?: { set?: UpdateValues<S> | undefined; where?: SQL | undefined },
  ): Given<M, RowOf<S> | undefined>
  /** What `configure` has set for a scope, and its next number. */
  settings(db: DbIn<M>, ...scope: SeriesArgs<S, Scope, Reads>): Given<M, ScopeSettings>
  /**
   * Sets one scope's prefix and padding, which hold across periods, or its next number. Under `configurable`, it
   * also sets its format, time zone and reset. A `next` that would reissue a number throws `NUMBER_TAKEN`, and with `rewind`
   * only one that is on a row or in history does.
   *
   * @example
   * await friendly.invoices.fields.number.configure(db, { accountId: 1039 }, { prefix: 'INV', next: 2005 })
   */
  configure(db: DbIn<M>, scope: SeriesKey<S, Scope, Reads>, settings: Settings): Given<M, void>
  /**
   * Writes a scope's labels again by today's format, prefix and columns, and returns how many have changed. The old ones
   * redirect under `history`. Without that it needs `discard`, as they stop finding their rows.
   */
  relabel(db: DbIn<M>, ...scope: [...SeriesArgs<S, Scope, never>, options?: { discard?: boolean }]): Given<M, number>
  /** Forgets one old link, such as a mistyped number that is in the way of a rewind. False where it is none. */
  release(db: DbIn<M>, scope: SeriesKey<S, Scope, never>, link: string): Given<M, boolean>
  /**
   * The missing numbers of a scope, as ranges in their order. The period is that of the date in `scope`, or today's.
   *
   * @example
   * await friendly.invoices.fields.number.gaps(db, { accountId: 7 }, { period: '2025' })
   */
  gaps(db: DbIn<M>, ...scope: [...SeriesArgs<S, Scope, Reads>, options?: { period?: string }]): Given<M, ExplainedGap[]>
}

export interface EncodedHelpers<Source> {
  /** The code that the database gives this number. */
  encode(value: number | bigint): string
  /** The number behind a code, or `undefined` for anything that is not one. */
  decode(code: string): Source | undefined
}
