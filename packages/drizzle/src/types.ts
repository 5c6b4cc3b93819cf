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
  /** False finds only what `find` would. Default: the field's `forgive`, or true. */
  forgive?: boolean | undefined
  /**
   * Also finds a soft-deleted row, where no live one answers. Default: false.
   *
   * @example
   * const hit = await friendly.posts.resolve(db, param, { includeDeleted: true })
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
  ? { scope?: Partial<Columns<S, ScopeKeys<S, B>>>; fromParam: true }
  : never
type AnyScope<S extends Shape> = Partial<Columns<S, S['fields'][keyof S['fields']]['scope']>>

export type FindOptions<S extends Shape, B = S['param']> = {
  /** Search by another field, or by the primary key. */
  by?: B
  /** A further condition, honoured on every path. */
  where?: SQL | undefined
  /** False matches no old value, and so no row that has moved out of the scope. Default: true. */
  history?: boolean | undefined
  /** Tried before the default locale. `es-MX` tries `es` too, and an unknown one only the default. */
  locale?: AnyLocale<S['locale']> | undefined
} & ([ScopeKeys<S, B>] extends [never]
  ? { scope?: AnyScope<S> }
  :
      | { scope: Flat<Columns<S, ScopeKeys<S, B>> & AnyScope<S>> | FromParam<S, B>; fromParam?: false | undefined }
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

/** As Drizzle's `onConflictDoNothing`. A skipped row uses up no number. */
export interface DoNothing {
  onConflictDoNothing: { target?: Column | Column[]; where?: SQL | undefined }
  onConflictDoUpdate?: undefined
}

/** As Drizzle's `onConflictDoUpdate`. An updated row uses up no number, and follows the rules of `update`. */
export interface DoUpdate<S extends Shape, Condition = SQL | undefined> {
  onConflictDoUpdate: {
    target: Column | Column[]
    set: UpdateValues<S>
    targetWhere?: SQL | undefined
    setWhere?: Condition
    /** @deprecated Drizzle's older name for `setWhere`. */
    where?: Condition
  }
  onConflictDoNothing?: undefined
}

export interface TableHelpers<S extends Shape, M extends Mode = 'postgres'> {
  /**
   * Inserts a row, or updates the one that it conflicts with. It is a read, then one write.
   *
   * @example
   * const onConflictDoUpdate = { target: invoices.eventId, set: { total: sql`excluded.total` } }
   * await friendly.invoices.create(db, values, { onConflictDoUpdate })
   */
  create(db: DbIn<M>, values: CreateValues<S>, options: LocaleOption<S> & DoUpdate<S, undefined>): Given<M, RowOf<S>>
  /** A row that conflicts with one that does not meet `setWhere` gives `undefined`. */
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
   * Inserts a row with its slugs, numbers and codes. Uncontested, it is one statement:
   * `with counter as (insert … on conflict do update …) insert … returning …`.
   * In a transaction, other writers of the same number scope wait until it commits.
   *
   * @example
   * const post = await friendly.posts.create(db, { blogId: 1, title: 'Hello, world!' }) // slug 'hello-world'
   */
  create(db: DbIn<M>, values: CreateValues<S>, options?: LocaleOption<S>): Given<M, CreatedRow<S>>

  /** Inserts rows, and updates those that they conflict with. It returns the written ones, in input order. */
  createMany(
    db: DbIn<M>,
    values: readonly CreateValues<S>[],
    options: LocaleOption<S> & DoUpdate<S>,
  ): Given<M, RowOf<S>[]>
  /** Inserts the rows that conflict with nothing, and returns those. */
  createMany(
    db: DbIn<M>,
    values: readonly CreateValues<S>[],
    options: LocaleOption<S> & DoNothing,
  ): Given<M, CreatedRow<S>[]>
  /**
   * Inserts any number of rows, all or nothing, and returns them in input order. Up to 50,000 are one statement.
   *
   * @example
   * const [first, second] = await friendly.posts.createMany(db, [post, post]) // 'hello', 'hello--2'
   */
  createMany(db: DbIn<M>, values: readonly CreateValues<S>[], options?: LocaleOption<S>): Given<M, CreatedRow<S>[]>

  /**
   * Updates one row, and keeps its slugs, numbers and history right. It gives `undefined` where there is no such row,
   * or where the row does not meet `where`.
   * A slug in `values` is the user's choice; `null` derives it again. A move to another scope renumbers the row.
   * A rename or a move is a read, then one write, which is repeated if the row has changed in between.
   *
   * @example
   * await friendly.posts.update(db, post.id, { title: 'A better title' }) // the old slug now redirects
   */
  update(
    db: DbIn<M>,
    primaryKey: PrimaryKey<S>,
    values: UpdateValues<S>,
    options?: LocaleOption<S> & { where?: SQL | undefined },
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

  /** Like `find`, but a miss throws `NOT_FOUND`. */
  findOrThrow<B extends By<S> = S['param']>(
    db: DbIn<M>,
    param: UrlParam,
    ...options: FindArgs<S, B>
  ): Given<M, RowOf<S>>

  /** Whether `find` would find a row. */
  exists<B extends By<S> = S['param']>(db: DbIn<M>, param: UrlParam, ...options: FindArgs<S, B>): Given<M, boolean>

  /** The rows that the parameters name, in their order and each once. Misses are left out. It is one statement. */
  findMany<B extends By<S> = S['param']>(
    db: DbIn<M>,
    params: readonly UrlParam[],
    ...options: FindArgs<S, B>
  ): Given<M, RowOf<S>[]>

  /**
   * Like `find`, and also says whether to redirect. Where that misses, a second statement tries what the parameter may
   * have meant: `Summer-Fair.` and `summer_fair` redirect to `summer-fair`.
   *
   * @example
   * const hit = await friendly.posts.resolve(db, param, { scope: { blogId } })
   * if (hit?.redirect) return redirect(`/posts/${encodeURIComponent(hit.param)}`, 301)
   */
  resolve<B extends By<S> = S['param']>(
    db: DbIn<M>,
    param: UrlParam,
    ...options: FindArgs<S, B, ResolveOptions>
  ): Given<M, Resolved<RowOf<S>> | undefined>

  /**
   * A condition for the row that `find` would give, for joins, relational queries, updates and deletes.
   * Like `find`, it follows an old link to a row that has since moved to another scope, unless `history` is false.
   * Where the query has the table under an alias, pass that as `table`.
   *
   * @example
   * await db.delete(posts).where(friendly.posts.where('hello-world', { scope: { blogId: 1 }, history: false }))
   */
  where<B extends By<S> = S['param']>(param: UrlParam, ...options: FindArgs<S, B, { table?: object }>): SQL

  /** The row's URL parameter, not yet percent-encoded. Where the field is null or blank: the primary key if `findById` is on. */
  toParam(row: Partial<RowOf<S>>, options?: { locale?: AnyLocale<S['locale']> | undefined; by?: By<S> }): string

  /**
   * Every old link, each with today's parameter. It reads a page at a time, and leaves out soft-deleted rows.
   *
   * @example
   * for await (const { from, to } of friendly.posts.redirects(db, { scope: { blogId: 1 } })) console.log(from, to)
   */
  redirects(
    db: DbIn<M>,
    options?: { scope?: Columns<S, ScopeKeys<S, S['param']>> | undefined; where?: SQL | undefined },
  ): AsyncIterable<Redirect<S>>

  /**
   * Moves a whole scope, with its counters, settings and old links. Numbers and slugs stay, so WEB-3 becomes SITE-3.
   * It returns the labels that do not fit the format, which it leaves as they are.
   *
   * @example
   * await friendly.tickets.renameScope(db, { key: 'WEB' }, { key: 'SITE' })
   */
  renameScope(db: DbIn<M>, from: AnyScope<S>, to: AnyScope<S>): Given<M, string[]>

  /** The helpers of each field. */
  readonly fields: { readonly [K in keyof S['fields']]: FieldHelpers<S, S['fields'][K], M> }
}

/** Finds a row in whichever table owns the code's prefix. */
export type Lookup<Shapes extends { [Name in keyof Shapes]: Shape }, M extends Mode = 'postgres'> = (
  db: DbIn<M>,
  code: string,
) => Given<M, { [Name in keyof Shapes]: { table: Name; row: RowOf<Shapes[Name]> } }[keyof Shapes] | undefined>

/** The field that each table has in a namespace. */
export type Members = Record<string, { shape: Shape; field: string }>
type ScopeOfMember<M extends Members[string]> = [ScopeKeys<M['shape'], M['field']>] extends [never]
  ? { scope?: undefined }
  : { scope: Columns<M['shape'], ScopeKeys<M['shape'], M['field']>> }

export interface LookupIn<Namespace extends string, Tables extends Members, M extends Mode = 'postgres'> {
  /**
   * Like `resolve`, in whichever table of the namespace has the slug. It never goes by a primary key.
   *
   * @example
   * const hit = await friendly.lookup(db, 'acme', { namespace: 'handles' })
   * if (hit?.table === 'teams') showTeam(hit.row)
   */
  // biome-ignore lint/style/useShorthandFunctionType: an editor shows a call signature's comment.
  (
    db: DbIn<M>,
    param: UrlParam,
    options: ResolveOptions & {
      namespace: Namespace
      locale?: AnyLocale<Tables[keyof Tables]['shape']['locale']> | undefined
      history?: boolean | undefined
    } & { [Name in keyof Tables]: ScopeOfMember<Tables[Name]> }[keyof Tables],
  ): Given<
    M,
    { [Name in keyof Tables]: Flat<{ table: Name } & Resolved<RowOf<Tables[Name]['shape']>>> }[keyof Tables] | undefined
  >
}
