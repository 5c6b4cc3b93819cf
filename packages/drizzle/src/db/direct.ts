// Whether a client talks to the server itself. A transaction pooler sends each transaction to any of its connections,
// where a named statement may be missing, or there already. It also makes up the process number that it tells a client.

/** It has a parameter, as postgres.js 3 can hang a pooler with a statement that has none. */
export const ASK_FOR_PROCESS = { text: 'select pg_backend_pid() + $1::integer', values: [0] }

/** What is known of one connection, or of all that a pool makes. */
export class Route {
  private isDirect: boolean | Promise<boolean> | undefined
  private readonly seen = new Set<string>()

  /**
   * Whether a statement may have this name. A name pays only where its statement comes again, so `ask` waits for that,
   * and a connection that serves one request is not asked at all.
   */
  allows(name: string, ask: () => Promise<boolean>): boolean | Promise<boolean> {
    if (this.isDirect !== undefined) return this.isDirect
    if (!this.seen.has(name)) {
      this.seen.add(name)
      return false
    }
    this.isDirect = ask().then(
      (isDirect) => this.settle(isDirect),
      // As in an aborted transaction. The statement itself will say what is wrong.
      () => this.settle(undefined),
    )
    return this.isDirect
  }

  settle(isDirect: boolean | undefined): boolean {
    this.isDirect = isDirect
    this.seen.clear()
    return isDirect === true
  }
}

const routes = /* @__PURE__ */ new WeakMap<object, Route>()

export function routeOf(key: object): Route {
  const route = routes.get(key) ?? new Route()
  routes.set(key, route)
  return route
}
