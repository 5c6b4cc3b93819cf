import { isStorable, type Row } from '@drizzle-friendly/core'
import type { FieldFinder, Probe } from '../../table/field'
import type { SlugColumn } from './column'
import type { SlugField } from './field'
import { healingParam, healingProbes } from './self-healing'

export function slugFinder(field: SlugField): FieldFinder {
  const { table, spec, scope } = field
  const { selfHealing } = spec

  /** The locale's column, then the default one. */
  function searched(locale: string | undefined): SlugColumn[] {
    const [first] = field.columns
    const column = locale === undefined ? first : (field.match(locale) ?? first)
    return column === first ? [first] : [column, first]
  }

  return {
    findById: spec.findById,

    toParam(row: Row, locale) {
      const slugs = searched(locale).map((column) => row[column.key] as string | null)
      const slug = slugs.find(Boolean) ?? undefined
      return selfHealing ? healingParam(table, selfHealing, slug, row) : slug
    },

    probes(param, { locale }) {
      if (!isStorable(param)) return []
      const columns = searched(locale)
      if (selfHealing) {
        const keys = columns.map(({ key }) => key)
        return healingProbes(table, selfHealing, keys, param)
      }
      // Some keyboards and file systems send accents apart from their letters.
      const spellings = spec.unicode ? [...new Set([param, param.normalize('NFC')])] : [param]
      const probes: Probe[] = []
      for (const { key, history } of columns) {
        for (const text of spellings) {
          probes.push({ via: 'current', keys: [key], values: [text] })
          if (history) probes.push({ via: 'history', keys: [], values: [text], history: history.spec })
        }
      }
      return probes
    },

    scope() {
      const target = selfHealing ? table.field(selfHealing)?.scope.keys : undefined
      return target?.length ? table.scope([...new Set([...target, ...scope.keys])]) : scope
    },
  }
}
