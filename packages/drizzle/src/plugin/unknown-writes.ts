// A later Drizzle may have ways to write that the plugin does not know. On a configured table those are refused, as they
// would store rows with no slug or number, and keep no old link.
import { entityKind } from 'drizzle-orm'
import type { Table } from '../table/table'
import { unsupported } from './query'

type Method = (...args: unknown[]) => unknown

/** Drizzle's methods that the plugin takes over, the private steps of those, and those that fill no column. */
const KNOWN =
  /^(constructor|insert|values|ignore|overridingSystemValue|update|set|setToken|delete|build(Select|Insert|Update|Delete)|select\w*|with|execute|run|all|get|wrapRaw|transaction|\$(count|with|withAuth))$/

/** The other methods of Drizzle's classes. What the app has added to an object is its own. */
function unknownMethodsOf(object: object): string[] {
  const names: string[] = []
  for (let owner = object; owner; owner = Object.getPrototypeOf(owner)) {
    if (!Object.hasOwn(owner, 'constructor') || !Object.hasOwn(owner.constructor, entityKind)) continue
    for (const name of Object.getOwnPropertyNames(owner))
      if (!KNOWN.test(name) && typeof Object.getOwnPropertyDescriptor(owner, name)?.value === 'function')
        names.push(name)
  }
  return names
}

/** Those methods of a `db` or a builder, each of which refuses a call for which `tableOf` gives a table. */
export function refusingUnknown(
  object: object,
  tableOf: (args: unknown[]) => Table | undefined,
): Record<string, Method> {
  const refusing: Record<string, Method> = {}
  for (const name of unknownMethodsOf(object)) {
    const method = (object as Record<string, Method>)[name] as Method
    refusing[name] = function (this: unknown, ...args) {
      const table = tableOf(args)
      if (!table) return method.apply(this, args)
      const remedy = 'Use insert().values() or update().set(), which take any number of rows.'
      const error = unsupported(table, `withFriendly cannot fill slugs, numbers or codes in ${name}`, remedy)
      if (method.constructor.name === 'AsyncFunction') return Promise.reject(error)
      throw error
    }
  }
  return refusing
}
