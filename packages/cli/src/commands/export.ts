import { once } from 'node:events'
import { type Row, type SlugSlot, type SlugSpec, suggest } from '@drizzle-friendly/core'
import { isPublished } from '@drizzle-friendly/drizzle'
import { type DatabaseOptions, withProject } from '../database/connect'
import { CliError } from '../errors'
import { Prefix } from '../export/urls'
import { loadProject } from '../load/project'
import type { FieldModel, Model } from '../model/model'
import { counted, warn } from '../output'

export interface ExportOptions extends DatabaseOptions {
  prefix: string
  format: keyof typeof FORMATS
  scope?: Record<string, string> | undefined
  drafts?: boolean
}

interface Link {
  from: string
  to: string
  row: Row
  scope: Row
  locale: string | undefined
}

export const FORMATS = {
  csv: { start: 'from,to,status\n', line: (from: string, to: string) => `${from},${to},301\n`, end: '' },
  json: {
    start: '[',
    line: (from: string, to: string, isFirst: boolean) =>
      `${isFirst ? '' : ','}\n  ${JSON.stringify({ from, to, status: 301 })}`,
    end: '\n]\n',
  },
  netlify: { start: '', line: (from: string, to: string) => `${from} ${to} 301\n`, end: '' },
}

const CHUNK_LENGTH = 64_000

/** It waits for a slow reader, so that memory holds no more than a page. */
async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain')
}

function paramField({ tables }: Model, name: string): FieldModel {
  const table = tables.find((each) => each.name === name)
  if (!table)
    throw new CliError(
      `The config has no table "${name}". ${suggest(
        name,
        tables.map((each) => each.name),
      )}`,
    )
  const field = table.fields.find(({ key }) => key === table.param) as FieldModel
  const slots = (field.spec.slots ?? [field.spec]) as Partial<SlugSlot>[]
  if (field.kind !== 'random' && slots[0]?.history) return field
  throw new CliError(
    `${name}.${field.key} keeps no history, so it has no redirects. Export a table whose URL parameter does.`,
  )
}

/** `friendly export redirects`. Only the file goes to the standard output. */
export async function exportRedirects(table: string, options: ExportOptions): Promise<void> {
  const project = await loadProject(options)
  const field = paramField(project.model, table)
  const scope = field.spec.scope as string[]
  const locales = (field.shape.locales?.length ?? 0) > 0 ? ['locale'] : []
  const prefix = new Prefix(options.prefix, [...scope, ...locales])
  if (options.scope && Object.keys(options.scope).sort().join() !== scope.toSorted().join())
    throw new CliError(
      `${table}.${field.key} has ${scope.length > 0 ? `the scope ${scope.join(', ')}. Pass --scope once for each of those` : 'no scope. Leave out --scope'}.`,
    )
  const unsaid = [...(options.scope ? [] : scope), ...locales].filter((name) => !prefix.names.includes(name))
  if (unsaid.length > 0)
    warn(
      `--prefix lacks ${unsaid.map((name) => `{${name}}`).join(' and ')}, so links that differ only in that share a URL.`,
    )

  const { start, line, end } = FORMATS[options.format]
  // An old link may be any text of an import's. Today's parameter has segments only in a tree.
  const segmentsOf = (param: string): string[] => (field.spec.parent ? param.split('/') : [param])
  let [text, count, skipped] = [start, 0, 0]
  await withProject(project, options, async (db, friendly) => {
    const helpers = (friendly as Record<string, { redirects(db: object, options: object): AsyncIterable<Link> }>)[table]
    for await (const link of helpers?.redirects(db, { scope: options.scope, onlyUsed: true }) ?? []) {
      // Its target would show the title of a draft.
      if (!options.drafts && !isPublished(field.spec as Pick<SlugSpec, 'published'>, (key) => link.row[key])) continue
      const own = locales.length > 0 && { locale: link.locale }
      const from = prefix.url({ ...link.scope, ...own }, field.kind === 'slug' ? link.from.split('/') : [link.from])
      const to = prefix.url({ ...link.row, ...own }, segmentsOf(link.to))
      if (from && to && from !== to) text += line(from, to, count++ === 0)
      else skipped++
      if (text.length < CHUNK_LENGTH) continue
      await print(text)
      text = ''
    }
  })
  await print(text + end)
  if (skipped > 0)
    warn(`Left out ${counted(skipped, 'link')} that would lead to the same URL, or that no URL can hold.`)
}
