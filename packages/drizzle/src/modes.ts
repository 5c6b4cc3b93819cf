// What a helper takes and gives, by the kind of driver. A synchronous one gets its result itself, and no promise.

import type { Database, MysqlDatabase, SqliteDatabase } from './table/drizzle'

interface Modes<Result> {
  postgres: [Database, Promise<Result>]
  mysql: [MysqlDatabase, Promise<Result>]
  async: [SqliteDatabase<PromiseLike<unknown>>, Promise<Result>]
  sync: [SqliteDatabase<unknown[]>, Result]
  /** For code that takes a SQLite `db` of either kind. */
  either: [SqliteDatabase, Result | Promise<Result>]
}

export type Mode = keyof Modes<unknown>
export type DbIn<M extends Mode> = Modes<unknown>[M][0]
export type Given<M extends Mode, Result> = Modes<Result>[M][1]
