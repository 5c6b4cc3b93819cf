// Many a drizzle.config.ts checks its environment as it loads, which `generate` has no need of.
import { defaultExport, loadModules, type StandIn } from './modules'

const WANTED = ['dialect', 'schema', 'casing', 'out']
const UNSET = 'postgres://unset.invalid/unset'

export type PlainValues = Record<string, string | string[]>

/** The values that are written out in the file. Undefined where one is computed. */
function asWritten(source: string): PlainValues | undefined {
  const values: PlainValues = {}
  const code = source.replace(/^\s*\/\/.*$/gm, '')
  for (const name of WANTED) {
    const written = new RegExp(
      `\\b${name}\\s*:\\s*('[^']*'|"[^"]*"|\\[(\\s*('[^']*'|"[^"]*")\\s*,?)*\\s*\\])\\s*[,}]`,
    ).exec(code)?.[1]
    const texts = [...(written ?? '').matchAll(/'([^']*)'|"([^"]*)"/g)].map((match) => match[1] ?? match[2] ?? '')
    if (written) values[name] = written.startsWith('[') ? texts : (texts[0] as string)
    else if (name === 'schema' || (name === 'casing' && /\bcasing\b|\.\.\./.test(code))) return undefined
  }
  return values
}

/** It can be called, constructed and read from without end. */
const anything: object = new Proxy(class {}, {
  get: (_, name) => (name === Symbol.toPrimitive ? () => UNSET : anything),
  apply: () => anything,
  construct: () => anything,
})

/** Every import but drizzle-kit gives `anything`, and every variable is set. */
const lenient: StandIn = {
  covers: ({ specifier, importer }) => importer !== '<stdin>' && specifier !== 'drizzle-kit',
  module: Object.create(anything),
  around(start) {
    const { env } = process
    process.env = new Proxy(env, { get: (_, name) => env[name as string] ?? UNSET })
    try {
      start()
    } finally {
      process.env = env
    }
  },
}

/** The values that the file computes by itself. Undefined where one comes of an import or a variable that is not set. */
async function asComputed(root: string, path: string): Promise<PlainValues | undefined> {
  const loaded = await loadModules(root, [path], lenient).catch(() => undefined)
  const config = (defaultExport(loaded?.modules[0]) ?? {}) as Record<string, unknown>
  const values = WANTED.filter((name) => config[name] !== undefined).map((name) => [name, config[name]])
  const isPlain = values.flat(2).every((each) => typeof each === 'string' && !each.includes('unset.invalid'))
  return isPlain && config.schema ? Object.fromEntries(values) : undefined
}

/** What can be had of a config that threw. */
export async function withoutEnv(root: string, path: string, source: string): Promise<PlainValues | undefined> {
  return asWritten(source) ?? asComputed(root, path)
}
