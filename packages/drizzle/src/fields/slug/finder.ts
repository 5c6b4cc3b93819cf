import { isStorable, languageOf, type Row, whenLoaded } from '@drizzle-friendly/core'
import { isUsableParam, withoutEnding } from '../../find/typed-text'
import type { Probe } from '../../storage/finder'
import type { FieldFinder } from '../field'
import type { FriendlyTable } from '../friendly-table'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import { meantPaths, meantSlugs } from './forgive'
import { healingParam, healingProbes } from './self-healing'

const tagOf = (locale: string | undefined): string => `${String(locale).toLowerCase().replaceAll('_', '-')}-`

/** The columns to try, in order: for `es-MX` its own, then `es`, or else any other Spanish one, and last the default. */
function searched({ columns }: SlugField, locale: string | undefined): SlugColumn[] {
  const [first] = columns
  if (locale === undefined || first.locale === undefined) return [first]
  const wider = columns.filter((column) => tagOf(locale).startsWith(tagOf(column.locale)))
  wider.sort((a, b) => tagOf(b.locale).length - tagOf(a.locale).length)
  const sibling = columns.find((column) => languageOf(column.locale) === languageOf(String(locale)))
  return [...new Set([...(wider.length === 0 && sibling ? [sibling] : wider), first])]
}

/**
 * One text as it may be stored. Some keyboards and file systems send accents apart from their letters, and version
 * 0.1.0 stored some Thai and Lao letters in parts.
 */
function spellingsOf({ spec }: SlugColumn, text: string): string[] {
  if (!spec.unicode) return [text]
  const composed = text.normalize('NFC')
  return [...new Set([text, composed, composed.replace(/[\u0e33\u0eb3ໜໝ]/g, (letter) => letter.normalize('NFKC'))])]
}

function probesFor(column: SlugColumn, text: string): Probe[] {
  const { key, history } = column
  const probes: Probe[] = []
  for (const spelling of text && isStorable(text) ? spellingsOf(column, text) : []) {
    probes.push({ via: 'current', keys: [key], values: [spelling] })
    if (history) probes.push({ via: 'history', keys: [], values: [spelling], history })
  }
  return probes
}

export function slugFinder(table: FriendlyTable, field: SlugField): FieldFinder {
  const { spec, scope } = field
  const { selfHealing } = spec

  function probes(param: string, locale: string | undefined): Probe[] {
    const columns = searched(field, locale)
    if (!selfHealing) return columns.flatMap((column) => probesFor(column, param))
    const keys = columns.map(({ key }) => key)
    return isStorable(param) ? healingProbes(table, selfHealing, keys, param) : []
  }

  function forgiven(param: string, locale: string | undefined): Probe[] {
    if (selfHealing) return probes(withoutEnding(param), locale)
    return searched(field, locale).flatMap((column) =>
      (spec.parent ? meantPaths : meantSlugs)(column.slugger, param).flatMap((text) => probesFor(column, text)),
    )
  }

  return {
    findById: spec.findById,
    forgives: spec.forgive,
    probes: (param, { locale }) => probes(param, locale),
    forgiven: (param, { locale }) => whenLoaded(() => forgiven(param, locale)),

    toParam(row: Row, locale) {
      const slugs = searched(field, locale).map((column) => row[column.key] as string | null)
      const slug = slugs.find(isUsableParam)
      return selfHealing ? healingParam(table, selfHealing, slug, row) : slug
    },

    scope() {
      const target = selfHealing ? table.field(selfHealing)?.scope.keys : undefined
      return target?.length ? table.scope([...new Set([...target, ...scope.keys])]) : scope
    },
  }
}
