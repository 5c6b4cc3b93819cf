// Most apps never see most scripts, so each table is a module that loads when a text first needs it.
import { imported } from '../../on-demand'

const LOADERS = {
  alphabets: () => import('./alphabets'),
  scripts: () => import('./scripts'),
  entities: () => import('./entities'),
  html: () => import('./html'),
  firstRelease: () => import('./first-release'),
}

export type Tables = { [Name in keyof typeof LOADERS]: Awaited<ReturnType<(typeof LOADERS)[Name]>> }

const loaded: Partial<Tables> = {}

/** Thrown by text rules that need a module which has not loaded yet. `whenLoaded` catches it. */
export class NotLoaded extends Error {
  readonly table: string
  readonly load: () => Promise<unknown>

  constructor(table: string, load: () => Promise<unknown>) {
    super(`The text table "${table}" has not loaded yet.`)
    this.table = table
    this.load = load
  }
}

export function loadedTable<Name extends keyof Tables>(name: Name): Tables[Name] {
  const table = loaded[name]
  if (table) return table
  throw new NotLoaded(name, async () => Object.assign(loaded, { [name]: await imported<object>(LOADERS[name]()) }))
}

export const provideTables = (tables: Tables): void => void Object.assign(loaded, tables)

/** Runs pure work that applies text rules, and again once it has the tables that it lacked. Only that makes it wait. */
export function whenLoaded<T>(work: () => T): T | Promise<T> {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error
    return error.load().then(() => whenLoaded(work))
  }
}
