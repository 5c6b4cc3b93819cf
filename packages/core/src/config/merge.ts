import { configError } from '../errors'
import type { Rule } from './rule'

export function mergeOptions(defaults: object | undefined, own: object): Record<string, unknown> {
  const entries = [...Object.entries(defaults ?? {}), ...Object.entries(own)]
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

interface ConfigShape {
  defaults?: Record<string, object | undefined>
  tables?: Record<string, Record<string, Rule | undefined> | undefined>
}

/** Reads an option that holds a function, which generated code cannot copy, from the config itself. */
export function fromConfig<Value>(config: unknown, table: string, field: string, option: string): Value {
  // A CommonJS config that an ES module imports arrives wrapped.
  const { defaults, tables } = (config as { default?: ConfigShape }).default ?? (config as ConfigShape)
  const rule = tables?.[table]?.[field]
  const value = rule && mergeOptions(defaults?.[rule.kind], rule.options)[option]
  if (value === undefined) {
    throw configError({ table, field }, `the config no longer has "${option}". Run \`friendly generate\`.`)
  }
  return value as Value
}
