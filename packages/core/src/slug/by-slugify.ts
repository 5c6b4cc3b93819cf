// The option `slugify`. The package loads when a text first needs it, and is the app's own copy where it has one.
import { imported } from '../on-demand'
import type { SlugifyOptions } from './options'
import { NotLoaded } from './text/tables'

let slugify: ((text: string, options: SlugifyOptions) => string) | undefined

async function load(): Promise<void> {
  slugify = (await imported(import('slugify'))).default
}

export function bySlugify(text: string, options: SlugifyOptions): string {
  if (!slugify) throw new NotLoaded('slugify', load)
  return slugify(text, options)
}
