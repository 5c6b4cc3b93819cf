import type { SlugSpec } from '@drizzle-friendly/core'
import type { FieldFactory } from '../friendly-table'
import { SlugField } from './field'
import { slugFinder } from './finder'
import { slugHelpers } from './helpers/index'
import type { slugNamespace } from './namespace'
import { SlugWriter } from './writer'

/** A `slug()` field. Generated code calls this. */
export function slugField(spec: SlugSpec, share?: typeof slugNamespace): FieldFactory {
  return (table, key) => {
    const field = new SlugField(table, key, spec, share)
    const [finder, helpers] = [slugFinder(table, field), slugHelpers(table, field)]
    return Object.assign(field, { finder, writer: new SlugWriter(field), helpers })
  }
}
