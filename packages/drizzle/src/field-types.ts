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
  : [
      options: {
        /**
         * The values of the field's scope columns.
         *
         * @example
         * await friendly.posts.fields.slug.isAvailable(db, 'hello', { scope: { blogId: 1 } })
         */
        scope: Columns<S, Scope>
      } & More,
    ]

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
  /**
   * The slug that an insert would get now, or the error that it would throw. It holds nothing, so another writer may
   * take the slug first.
   *
   * @example
   * await friendly.posts.fields.slug.preview(db, { blogId: 1, title: 'Hello' }) // hello, or hello--2
   */
  preview(db: DbIn<M>, values: Partial<CreateValues<S>>, options?: LocaleOption<S>): Given<M, string | null>
  /**
   * Whether passing this slug would succeed now. It holds nothing, so still catch `SLUG_TAKEN` on the write. Under
   * `parent`, pass the whole path.
   *
   * @example
   * await friendly.posts.fields.slug.isAvailable(db, 'hello', { scope: { blogId: 1 } })
   */
  isAvailable(
    db: DbIn<M>,
    slug: string,
    ...options: ScopedArgs<
      S,
      Scope,
      LocaleOption<S> & {
        /**
         * The primary key of the row that is being edited, whose own slugs count as free.
         *
         * @example
         * await friendly.posts.fields.slug.isAvailable(db, 'hello', { scope: { blogId: 1 }, except: post.id })
         */
        except?: PrimaryKey<S>
      }
    >
  ): Given<M, boolean>
  /**
   * Gives the row a slug made from this text, with a suffix if it is taken. It counts as the user's choice, and so
   * stays when the title changes.
   *
   * @example
   * await friendly.posts.fields.slug.set(db, post.id, 'Our prices') // our-prices
   */
  set(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    text: string,
    options?: LocaleOption<S> & {
      /**
       * Takes the slug even if it is another row's old link, whose visitors then come to this row.
       *
       * @example
       * await friendly.posts.fields.slug.set(db, post.id, 'pricing', { takeOver: true })
       */
      takeOver?: boolean | undefined
    },
  ): Given<M, RowOf<S> | undefined>
  /**
   * Derives the slug again, even one that the user chose. Where each locale has a source, in all unless one is given.
   *
   * @example
   * await friendly.posts.fields.slug.regenerate(db, post.id)
   */
  regenerate(db: DbIn<M>, primaryKey: PrimaryKey<S>, options?: LocaleOption<S>): Given<M, RowOf<S> | undefined>
  /**
   * The row's old slugs, latest first.
   *
   * @example
   * for (const { slug } of await friendly.posts.fields.slug.history(db, post.id)) console.log(slug)
   */
  history(db: DbIn<M>, primaryKey: PrimaryKey<S>): Given<M, OldSlug<S, Scope>[]>
  /**
   * Makes any text, as it is, an old slug of the row: for the URLs of an import, or of a row that was merged into it.
   * It throws `SLUG_TAKEN` where another row has it, and gives `undefined` where there is no such row. `prune` removes
   * it like any old slug, unless it is `permanent`.
   *
   * @example
   * await friendly.posts.fields.slug.addRedirect(db, post.id, 'Old_Page.html')
   */
  addRedirect(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    slug: string,
    options?: LocaleOption<S> & {
      /**
       * The scope of the old URL. Default: the row's.
       *
       * @example
       * await friendly.posts.fields.slug.addRedirect(db, post.id, 'hello', { scope: { blogId: 2 } })
       */
      scope?: Columns<S, Scope>
      /**
       * Keeps `prune` from removing the link. Default: false.
       *
       * @example
       * await friendly.posts.fields.slug.addRedirect(db, post.id, 'Old_Page.html', { permanent: true })
       */
      permanent?: boolean | undefined
    },
  ): Given<M, RowOf<S> | undefined>
  /**
   * Forgets one old slug, whose link breaks, and which is then free. False where it is no old slug.
   *
   * @example
   * await friendly.posts.fields.slug.release(db, 'old-title', { scope: { blogId: 1 } })
   */
  release(db: DbIn<M>, slug: string, ...options: ScopedArgs<S, Scope, LocaleOption<S>>): Given<M, boolean>
  /**
   * Forgets slugs retired more than `days` ago, and returns how many. Their links break.
   *
   * @example
   * await friendly.posts.fields.slug.prune(db, { days: 365 })
   */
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
  /**
   * The number that comes next. It holds nothing, so another writer may take it first.
   *
   * @example
   * const { number, label } = await friendly.invoices.fields.number.peek(db, { accountId: 7 })
   */
  peek(db: DbIn<M>, ...scope: SeriesArgs<S, Scope, Reads>): Given<M, Numbered>
  /**
   * Takes the next number. Given `tx`, a rollback returns it. Given `db`, it is used up at once, and is a gap if no row
   * gets it.
   *
   * @example
   * await db.transaction(async (tx) => {
   *   const { number } = await friendly.invoices.fields.number.next(tx, { accountId: 7 })
   *   await tx.insert(invoices).values({ accountId: 7, number })
   * })
   */
  next(tx: DbIn<M>, ...scope: SeriesArgs<S, Scope, Reads>): Given<M, Numbered>
  /**
   * Takes `count` numbers in a row, as `next` takes one. Any that no row gets are a gap.
   *
   * @example
   * const numbers = await friendly.invoices.fields.number.reserve(tx, { accountId: 7 }, 10)
   */
  reserve(tx: DbIn<M>, scope: SeriesKey<S, Scope, Reads>, count: number): Given<M, Numbered[]>
  /**
   * Numbers a draft. A row that has its number stays as it is, so this is safe to call twice. It gives `undefined`
   * where there is no such row.
   *
   * @example
   * const issued = await friendly.invoices.fields.number.assign(db, invoice.id)
   */
  assign(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    options?: {
      /**
       * Values to write along with the number, which goes by them. A row that has its number already gets none of them.
       *
       * @example
       * const set = { status: 'issued', issuedAt: new Date() }
       * await friendly.invoices.fields.number.assign(db, invoice.id, { set })
       */
      set?: UpdateValues<S> | undefined
      /**
       * A condition that the row must meet, or the call writes nothing and gives `undefined`.
       *
       * @example
       * await friendly.invoices.fields.number.assign(db, invoice.id, { where: eq(invoices.accountId, 7) })
       */
      where?: SQL | undefined
    },
  ): Given<M, RowOf<S> | undefined>
  /**
   * What `configure` has set for a scope, and its next number.
   *
   * @example
   * const { prefix, pad, next } = await friendly.invoices.fields.number.settings(db, { accountId: 7 })
   */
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
   * Writes a scope's labels again by today's format, prefix and columns, and returns how many have changed. The old
   * ones redirect under `history`. Without that it needs `discard`.
   *
   * @example
   * await friendly.tickets.fields.number.relabel(db, { projectKey: 'WEB' })
   */
  relabel(
    db: DbIn<M>,
    ...scope: [
      ...SeriesArgs<S, Scope, never>,
      options?: {
        /**
         * Agrees that the old labels stop finding their rows, where the field has no `history`.
         *
         * @example
         * await friendly.tickets.fields.number.relabel(db, { projectKey: 'WEB' }, { discard: true })
         */
        discard?: boolean
      },
    ]
  ): Given<M, number>
  /**
   * Forgets one old link, such as a mistyped number that is in the way of a rewind. False where it is none.
   *
   * @example
   * await friendly.tickets.fields.number.release(db, { projectKey: 'WEB' }, 'WEB-2000')
   */
  release(db: DbIn<M>, scope: SeriesKey<S, Scope, never>, link: string): Given<M, boolean>
  /**
   * The missing numbers of one scope and period, as ranges in their order.
   *
   * @example
   * for (const { from, to } of await friendly.invoices.fields.number.gaps(db, { accountId: 7 })) console.log(from, to)
   */
  gaps(
    db: DbIn<M>,
    ...scope: [
      ...SeriesArgs<S, Scope, Reads>,
      options?: {
        /**
         * Such as `2025`, `2025-02`, `2025-W07` or `2025-02-10`. A fiscal year goes by the year in which it starts.
         * Default: that of the date in `scope`, or today's.
         *
         * @example
         * await friendly.invoices.fields.number.gaps(db, { accountId: 7 }, { period: '2025' })
         */
        period?: string
      },
    ]
  ): Given<M, ExplainedGap[]>
}

export interface EncodedHelpers<Source> {
  /**
   * The code of this number. It needs no database.
   *
   * @example
   * friendly.parts.fields.mark.encode(1) // aaaaaaaab, under length: 9
   */
  encode(value: number | bigint): string
  /**
   * The number behind a code, or `undefined` for anything that is not one. No row need have it.
   *
   * @example
   * friendly.parts.fields.mark.decode('aaaaaaaab') // 1
   */
  decode(code: string): Source | undefined
}
