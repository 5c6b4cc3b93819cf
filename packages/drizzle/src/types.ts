import type { Column, SQL } from 'drizzle-orm'
import type { FieldHelpers } from './field-types'
import type { DbIn, Given, Mode } from './modes'
import type {
  Columns,
  CreatedRow,
  CreateValues,
  Flat,
  LocaleOption,
  PrimaryKey,
  RowOf,
  Shape,
  UpdateValues,
} from './shape-types'

/** Any text, as it comes from a URL or a header. An editor still offers the configured ones. */
type AnyLocale<Locale extends string> = [Locale] extends [never] ? never : Locale | (string & {})

interface ResolveOptions {
  /**
   * False finds only what `find` would, and no mistyped parameter. Default: the field's `forgive`, or true.
   *
   * @example
   * await friendly.posts.resolve(db, 'summer_fair', { scope: { blogId: 1 }, forgive: false }) // misses summer-fair
   */
  forgive?: boolean | undefined
  /**
   * Also finds a soft-deleted row, where no live one answers. Default: false.
   *
   * @example
   * const hit = await friendly.posts.resolve(db, param, { scope: { blogId: 1 }, includeDeleted: true })
   * if (hit?.row.deletedAt) return new Response('Gone', { status: 410 })
   */
  includeDeleted?: boolean | undefined
}

/** A URL parameter, as it came. */
export type UrlParam = string | number | bigint

type By<S extends Shape> = (keyof S['fields'] & string) | 'primaryKey'
type ScopeKeys<S extends Shape, B> = B extends keyof S['fields'] ? S['fields'][B]['scope'] : never
type FromParam<S extends Shape, B> = S['fields'][B & keyof S['fields']] extends { holdsScope: true }
  ? 'fromParam'
  : never
/** The columns of the scope that a label does not show must be passed. */
type BesideParam<S extends Shape, B> = S['fields'][B & keyof S['fields']] extends { kind: 'sequence' }
  ? {
      /**
       * With `fromParam`, the scope's columns that the label does not show.
       *
       * @example
       * await friendly.issues.resolve(db, 'WEB-2', { scope: { orgId: 1 }, fromParam: true })
       */
      scope?: Partial<Columns<S, ScopeKeys<S, B>>>
      /**
       * Reads the scope's columns that you do not pass out of a number's label. That can reach any of their values, so
       * check that the visitor may see the row.
       *
       * @example
       * await friendly.tickets.resolve(db, 'WEB-2', { fromParam: true })
       */
      fromParam: true
    }
  : never
type AnyScope<S extends Shape> = Partial<Columns<S, S['fields'][keyof S['fields']]['scope']>>

export type FindOptions<S extends Shape, B = S['param']> = {
  /**
   * The field to search, or `'primaryKey'`. Default: the table's URL parameter.
   *
   * @example
   * await friendly.posts.find(db, 42, { by: 'primaryKey' })
   */
  by?: B
  /**
   * A further condition that the row must meet, however it is found. Finders find drafts unless this keeps them out.
   *
   * @example
   * await friendly.posts.find(db, param, { scope: { blogId: 1 }, where: isNotNull(posts.publishedAt) })
   */
  where?: SQL | undefined
  /**
   * False matches no old value, and so no row that has moved out of the scope. Default: true.
   *
   * @example
   * await friendly.posts.find(db, param, { scope: { blogId: 1 }, history: false })
   */
  history?: boolean | undefined
  /**
   * Tried before the default locale. `es-MX` tries `es` too, and an unknown one only the default.
   *
   * @example
   * await friendly.films.find(db, 'la-guerra-de-las-galaxias', { locale: 'es-MX' })
   */
  locale?: AnyLocale<S['locale']> | undefined
} & ([ScopeKeys<S, B>] extends [never]
  ? {
      /**
       * Where the field has no scope, the row must have these values in the scope columns of the table's other fields.
       *
       * @example
       * await friendly.posts.find(db, 42, { by: 'primaryKey', scope: { blogId: 1 } })
       */
      scope?: AnyScope<S>
    }
  :
      | {
          /**
           * The values of the field's scope columns. An old link can lead to a row that has since left them, so check
           * that the visitor may see it. `'fromParam'` reads them all out of a number's label.
           *
           * @example
           * await friendly.posts.find(db, 'hello', { scope: { blogId: 1 } })
           * await friendly.tickets.find(db, 'WEB-2', { scope: 'fromParam' })
           */
          scope: Flat<Columns<S, ScopeKeys<S, B>> & AnyScope<S>> | FromParam<S, B>
          fromParam?: false | undefined
        }
      | BesideParam<S, B>)

/** The options, which are required where the field has a scope. */
type FindArgs<S extends Shape, B, More = unknown> = [ScopeKeys<S, B>] extends [never]
  ? [options?: FindOptions<S, B> & More]
  : [options: FindOptions<S, B> & More]

export interface Resolved<R> {
  row: R
  /** The canonical parameter. */
  param: string
  via: 'current' | 'history' | 'id'
  /** Whether the given parameter differs from `param`, or the row now lives in another scope. */
  redirect: boolean
}

export interface Redirect<S extends Shape> {
  /** The old parameter, and today's. Neither is percent-encoded. */
  from: string
  to: string
  row: RowOf<S>
  /** The scope of the old link. The row may be in another by now. */
  scope: Columns<S, ScopeKeys<S, S['param']>>
  locale: S['locale'] | undefined
  /** Null where a plain update replaced the value. */
  retiredAt: Date | null
  /** Set for a link that `prune` leaves. */
  permanent?: true
}

export interface DoNothing {
  /**
   * As Drizzle's method of this name. A skipped row uses up no number.
   *
   * @example
   * await friendly.invoices.create(db, values, { onConflictDoNothing: { target: invoices.eventId } })
   */
  onConflictDoNothing: {
    /**
     * The columns of the unique index on which a row may conflict. Default: any index.
     *
     * @example
     * await friendly.invoices.create(db, values, { onConflictDoNothing: { target: invoices.eventId } })
     */
    target?: Column | Column[]
    /**
     * The condition of that index, where it is a partial one.
     *
     * @example
     * const onConflictDoNothing = { target: invoices.eventId, where: isNotNull(invoices.issuedAt) }
     * await friendly.invoices.create(db, values, { onConflictDoNothing })
     */
    where?: SQL | undefined
  }
  onConflictDoUpdate?: undefined
}

export interface DoUpdate<S extends Shape, Condition = SQL | undefined> {
  /**
   * As Drizzle's method of this name. An updated row uses up no number, and follows the rules of `update`.
   *
   * @example
   * const onConflictDoUpdate = { target: invoices.eventId, set: { total: 500 } }
   * await friendly.invoices.create(db, values, { onConflictDoUpdate })
   */
  onConflictDoUpdate: {
    /**
     * The columns of the unique index on which a row may conflict.
     *
     * @example
     * const onConflictDoUpdate = { target: invoices.eventId, set: { total: 500 } }
     * await friendly.invoices.create(db, values, { onConflictDoUpdate })
     */
    target: Column | Column[]
    /**
     * What to write to the row that is there.
     *
     * @example
     * const onConflictDoUpdate = { target: invoices.eventId, set: { total: 500 } }
     * await friendly.invoices.create(db, values, { onConflictDoUpdate })
     */
    set: UpdateValues<S>
    /**
     * The condition of that index, where it is a partial one.
     *
     * @example
     * const targetWhere = isNotNull(invoices.issuedAt)
     * const onConflictDoUpdate = { target: invoices.eventId, targetWhere, set: { total: 500 } }
     * await friendly.invoices.create(db, values, { onConflictDoUpdate })
     */
    targetWhere?: SQL | undefined
    /**
     * A condition that the row which is there must meet, or it stays as it is.
     *
     * @example
     * const setWhere = eq(invoices.status, 'draft')
     * const onConflictDoUpdate = { target: invoices.eventId, set: { total: 500 }, setWhere }
     * await friendly.invoices.create(db, values, { onConflictDoUpdate })
     */
    setWhere?: Condition
    /**
     * Drizzle's older name for `setWhere`.
     *
     * @deprecated Use `setWhere`.
     */
    where?: Condition
  }
  onConflictDoNothing?: undefined
}

export interface TableHelpers<S extends Shape, M extends Mode = 'postgres'> {
  /**
   * Inserts a row, or updates the one that it conflicts with.
   *
   * @example
   * const onConflictDoUpdate = { target: invoices.eventId, set: { total: 500 } }
   * await friendly.invoices.create(db, values, { onConflictDoUpdate })
   */
  create(db: DbIn<M>, values: CreateValues<S>, options: LocaleOption<S> & DoUpdate<S, undefined>): Given<M, RowOf<S>>
  /**
   * Inserts a row, or updates the one that it conflicts with. It gives `undefined` where that does not meet `setWhere`.
   *
   * @example
   * const setWhere = eq(invoices.status, 'draft')
   * const onConflictDoUpdate = { target: invoices.eventId, set: { total: 500 }, setWhere }
   * await friendly.invoices.create(db, values, { onConflictDoUpdate })
   */
  create(db: DbIn<M>, values: CreateValues<S>, options: LocaleOption<S> & DoUpdate<S>): Given<M, RowOf<S> | undefined>
  /**
   * Inserts a row, unless it conflicts on `target`. A skipped row gives `undefined`, and uses up no number.
   *
   * @example
   * await friendly.invoices.create(db, values, { onConflictDoNothing: { target: invoices.eventId } })
   */
  create(
    db: DbIn<M>,
    values: CreateValues<S>,
    options: LocaleOption<S> & DoNothing,
  ): Given<M, CreatedRow<S> | undefined>
  /**
   * Inserts a row with its slugs, numbers and codes, and returns it, on MySQL too. On PostgreSQL it is one statement by
   * default, unless it loses a race. In a transaction, other writers of the same number scope wait until it commits.
   *
   * @example
   * const post = await friendly.posts.create(db, { blogId: 1, title: 'Hello, world!' }) // slug 'hello-world'
   */
  create(db: DbIn<M>, values: CreateValues<S>, options?: LocaleOption<S>): Given<M, CreatedRow<S>>

  /**
   * Inserts rows, and updates those that they conflict with. It returns the written ones, in input order.
   *
   * @example
   * const onConflictDoUpdate = { target: invoices.eventId, set: { total: 500 } }
   * await friendly.invoices.createMany(db, [{ accountId: 7, eventId: 'evt_1' }], { onConflictDoUpdate })
   */
  createMany(
    db: DbIn<M>,
    values: readonly CreateValues<S>[],
    options: LocaleOption<S> & DoUpdate<S>,
  ): Given<M, RowOf<S>[]>
  /**
   * Inserts the rows that conflict with nothing, and returns those.
   *
   * @example
   * const onConflictDoNothing = { target: invoices.eventId }
   * await friendly.invoices.createMany(db, [{ accountId: 7, eventId: 'evt_1' }], { onConflictDoNothing })
   */
  createMany(
    db: DbIn<M>,
    values: readonly CreateValues<S>[],
    options: LocaleOption<S> & DoNothing,
  ): Given<M, CreatedRow<S>[]>
  /**
   * Inserts rows, all or nothing, and returns them in input order. A driver with no transactions, such as neon-http or
   * D1, refuses a very large batch, such as one of more than 50,000 rows.
   *
   * @example
   * const values = { blogId: 1, title: 'Hello' }
   * const [first, second] = await friendly.posts.createMany(db, [values, values]) // 'hello', 'hello--2'
   */
  createMany(db: DbIn<M>, values: readonly CreateValues<S>[], options?: LocaleOption<S>): Given<M, CreatedRow<S>[]>

  /**
   * Updates one row, and keeps its slugs, numbers and history right. It gives `undefined` where there is no such row.
   * A slug in `values` is the user's choice, even the current one; `null` derives it again. A move to another scope
   * renumbers the row.
   *
   * @example
   * await friendly.posts.update(db, post.id, { title: 'A better title' }) // the old slug now redirects
   */
  update(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    values: UpdateValues<S>,
    options?: LocaleOption<S> & {
      /**
       * A condition that the row must meet, or the call writes nothing and gives `undefined`.
       *
       * @example
       * await friendly.posts.update(db, post.id, { title: 'Mine' }, { where: eq(posts.blogId, 1) })
       */
      where?: SQL | undefined
    },
  ): Given<M, RowOf<S> | undefined>

  /**
   * The row that a parameter names: by current value, then history, then primary key where `findById` is on.
   * It is one statement, and no string makes it throw.
   *
   * @example
   * await friendly.posts.find(db, 'hello-world', { scope: { blogId: 1 } })
   */
  find<B extends By<S> = S['param']>(
    db: DbIn<M>,
    param: UrlParam,
    ...options: FindArgs<S, B>
  ): Given<M, RowOf<S> | undefined>

  /**
   * Like `find`, but a miss throws `NOT_FOUND`.
   *
   * @example
   * const post = await friendly.posts.findOrThrow(db, param, { scope: { blogId: 1 } })
   */
  findOrThrow<B extends By<S> = S['param']>(
    db: DbIn<M>,
    param: UrlParam,
    ...options: FindArgs<S, B>
  ): Given<M, RowOf<S>>

  /**
   * Whether `find` would find a row. To ask whether a slug is free, use the field's `isAvailable`.
   *
   * @example
   * await friendly.posts.exists(db, 'hello-world', { scope: { blogId: 1 } })
   */
  exists<B extends By<S> = S['param']>(db: DbIn<M>, param: UrlParam, ...options: FindArgs<S, B>): Given<M, boolean>

  /**
   * The rows that the parameters name, in their order and each once. Misses are left out, so the list may be shorter.
   *
   * @example
   * await friendly.posts.findMany(db, ['hello', 'goodbye'], { scope: { blogId: 1 } })
   */
  findMany<B extends By<S> = S['param']>(
    db: DbIn<M>,
    params: readonly UrlParam[],
    ...options: FindArgs<S, B>
  ): Given<M, RowOf<S>[]>

  /**
   * Like `find`, and also says whether to redirect. Where that misses, a second statement tries what the parameter may
   * have meant: `Summer-Fair.` and `summer_fair` redirect to `summer-fair`. Send a 301 with `no-cache`, or a browser
   * loops once the row takes its old slug back.
   *
   * @example
   * const hit = await friendly.posts.resolve(db, param, { scope: { blogId: 1 } })
   * if (hit?.redirect) {
   *   const location = `/blogs/${hit.row.blogId}/posts/${encodeURIComponent(hit.param)}`
   *   return new Response(null, { status: 301, headers: { location, 'cache-control': 'no-cache' } })
   * }
   */
  resolve<B extends By<S> = S['param']>(
    db: DbIn<M>,
    param: UrlParam,
    ...options: FindArgs<S, B, ResolveOptions>
  ): Given<M, Resolved<RowOf<S>> | undefined>

  /**
   * A condition for the row that `find` would give, for joins, relational queries, updates and deletes.
   * Like `find`, it follows an old link to a row that has since moved to another scope, unless `history` is false.
   *
   * @example
   * await db.delete(posts).where(friendly.posts.where('hello-world', { scope: { blogId: 1 }, history: false }))
   */
  where<B extends By<S> = S['param']>(
    param: UrlParam,
    ...options: FindArgs<
      S,
      B,
      {
        /**
         * The table's alias, where your query has it under one.
         *
         * @example
         * const p = alias(posts, 'p')
         * await db.select().from(p).where(friendly.posts.where('hello', { scope: { blogId: 1 }, table: p }))
         */
        table?: object
      }
    >
  ): SQL

  /**
   * The row's URL parameter, not yet percent-encoded. Where the field is null or blank, it gives the primary key if
   * `findById` is on, and otherwise throws `INVALID_VALUE`.
   *
   * @example
   * const path = `/posts/${encodeURIComponent(friendly.posts.toParam(post))}`
   */
  toParam(
    row: Partial<RowOf<S>>,
    options?: {
      /**
       * The locale whose slug to give. Where the row has none in it, the default locale's stands in.
       *
       * @example
       * friendly.films.toParam(film, { locale: 'es' })
       */
      locale?: AnyLocale<S['locale']> | undefined
      /**
       * The field to give, or `'primaryKey'`. Default: the table's URL parameter.
       *
       * @example
       * friendly.posts.toParam(post, { by: 'code' })
       */
      by?: By<S>
    },
  ): string

  /**
   * Every old link, each with today's parameter. It reads a page at a time, and leaves out soft-deleted rows.
   *
   * @example
   * for await (const { from, to } of friendly.posts.redirects(db, { scope: { blogId: 1 } })) console.log(from, to)
   */
  redirects(
    db: DbIn<M>,
    options?: {
      /**
       * Only the links whose old URL is in this scope. Default: all.
       *
       * @example
       * friendly.posts.redirects(db, { scope: { blogId: 1 } })
       */
      scope?: Columns<S, ScopeKeys<S, S['param']>> | undefined
      /**
       * Only the links of the rows that meet this. Without it, those of withdrawn rows are listed too.
       *
       * @example
       * friendly.posts.redirects(db, { where: isNotNull(posts.publishedAt) })
       */
      where?: SQL | undefined
    },
  ): AsyncIterable<Redirect<S>>

  /**
   * Moves a whole scope, with its counters, settings and old links. Numbers and slugs stay, so WEB-3 becomes SITE-3. It
   * throws where the new scope has one of them already. It returns the labels that do not fit the format, which it
   * leaves as they are.
   *
   * @example
   * await friendly.tickets.renameScope(db, { projectKey: 'WEB' }, { projectKey: 'SITE' })
   */
  renameScope(db: DbIn<M>, from: AnyScope<S>, to: AnyScope<S>): Given<M, string[]>

  /**
   * The helpers of each field, by its key in the config.
   *
   * @example
   * await friendly.posts.fields.slug.history(db, post.id)
   */
  readonly fields: { readonly [K in keyof S['fields']]: FieldHelpers<S, S['fields'][K], M> }
}

export interface Lookup<Shapes extends { [Name in keyof Shapes]: Shape }, M extends Mode = 'postgres'> {
  /**
   * Finds a row in whichever table owns the code's prefix. It knows no tenants, so check that the visitor may see it.
   *
   * @example
   * const found = await friendly.lookup(db, ' org-3fa9c1 ')
   * if (found?.table === 'organizations') console.log(found.row.name)
   */
  // biome-ignore lint/style/useShorthandFunctionType: an editor shows a call signature's comment.
  (
    db: DbIn<M>,
    code: string,
  ): Given<M, { [Name in keyof Shapes]: { table: Name; row: RowOf<Shapes[Name]> } }[keyof Shapes] | undefined>
}

/** The field that each table has in a namespace. */
export type Members = Record<string, { shape: Shape; field: string }>
type ScopeOfMember<M extends Members[string]> = [ScopeKeys<M['shape'], M['field']>] extends [never]
  ? { scope?: undefined }
  : {
      /**
       * The values of the scope columns, by their keys in any one table of the namespace.
       *
       * @example
       * await friendly.lookup(db, 'guide/install', { namespace: 'urls', scope: { siteId: 1 } })
       */
      scope: Columns<M['shape'], ScopeKeys<M['shape'], M['field']>>
    }

export interface LookupIn<Namespace extends string, Tables extends Members, M extends Mode = 'postgres'> {
  /**
   * Like `resolve`, in whichever table of the namespace has the slug. It never goes by a primary key.
   *
   * @example
   * const hit = await friendly.lookup(db, 'acme', { namespace: 'handles' })
   * if (hit?.table === 'teams') console.log(hit.row.name)
   */
  // biome-ignore lint/style/useShorthandFunctionType: an editor shows a call signature's comment.
  (
    db: DbIn<M>,
    param: UrlParam,
    options: ResolveOptions & {
      /**
       * The `namespace` of the slug fields to search.
       *
       * @example
       * await friendly.lookup(db, 'acme', { namespace: 'handles' })
       */
      namespace: Namespace
      /**
       * Tried before the default locale, where the fields have `locales`.
       *
       * @example
       * await friendly.lookup(db, 'la-guerra-de-las-galaxias', { namespace: 'titles', locale: 'es' })
       */
      locale?: AnyLocale<Tables[keyof Tables]['shape']['locale']> | undefined
      /**
       * False matches no old slug. Default: true.
       *
       * @example
       * await friendly.lookup(db, 'acme', { namespace: 'handles', history: false })
       */
      history?: boolean | undefined
    } & { [Name in keyof Tables]: ScopeOfMember<Tables[Name]> }[keyof Tables],
  ): Given<
    M,
    { [Name in keyof Tables]: Flat<{ table: Name } & Resolved<RowOf<Tables[Name]['shape']>>> }[keyof Tables] | undefined
  >
}
