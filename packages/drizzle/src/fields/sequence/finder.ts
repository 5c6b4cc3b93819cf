import { dateTokensBeside, isStorable, parseFormat, type SequenceSpec } from '@drizzle-friendly/core'
import { getTableColumns } from 'drizzle-orm'
import { columnProbes } from '../../find/key-param'
import { withoutEnding } from '../../find/typed-text'
import type { Probe } from '../../storage/finder'
import { fromParamText } from '../../table/column-text'
import type { Table } from '../../table/table'
import type { FieldFinder } from '../field'
import { caseSpellings, commonCases } from './letter-case'
import { scopesIn } from './scope-in-label'

// Longer than any label that somebody types, and short enough to send a thousand of.
const MAX_FORGIVEN_LENGTH = 100

export function sequenceFinder(
  table: Table,
  key: string,
  { label, period, history, findById, format = '', forgive, scope }: SequenceSpec,
): FieldFinder {
  const parts = parseFormat(format, { table: table.name, field: key }, dateTokensBeside(getTableColumns(table.source)))

  /** The probes for a label, on rows and in history. Each of `scopes` is one that the label may be in. */
  function labelProbes(value: string, isList: boolean, scopes: string[][] | undefined): Probe[] {
    const each = (scopes ?? [[]]).map((texts) => ({
      values: [value, ...texts],
      isList,
      hasScope: scopes !== undefined,
    }))
    return [
      ...each.map(
        (probe): Probe => ({ ...probe, via: 'current', keys: [label?.key as string], unlessBlank: label?.isRead }),
      ),
      ...each.flatMap((probe): Probe[] => (history ? [{ ...probe, via: 'history', keys: [], history }] : [])),
    ]
  }

  /** The scopes that the label shows, in each of the given spellings, and that the columns can hold. */
  function scopesOf(text: string, given: Record<string, string>, spellings: (value: string) => string[]): string[][] {
    const read = scope.filter((key) => given[key] === undefined)
    const all = scopesIn(text, parts, read).flatMap((values) => {
      const spelt = values.map(spellings)
      const textOf = (key: string, spelling: number): string | undefined =>
        given[key] ?? fromParamText(table.column(key), spelt[read.indexOf(key)]?.[spelling] as string, table.spec.fits)
      return (spelt[0] ?? ['']).map((_, i) => scope.map((key) => textOf(key, i)))
    })
    const held = all.filter((values): values is string[] => !values.includes(undefined))
    return [...new Map(held.map((values) => [JSON.stringify(values), values])).values()]
  }

  function currentProbes(param: string, named: boolean | undefined): Probe[] {
    const byNumber = period ? [] : columnProbes(table, [key], [param])
    if (label) {
      const byLabel = [...new Set([param, param.trim()])]
        .flatMap((text) => columnProbes(table, [label.key], [text]))
        .map((probe) => ({ ...probe, unlessBlank: label.isRead }))
      return named ? [...byLabel, ...byNumber] : byLabel
    }
    const split = param.lastIndexOf('-')
    return period && split > 0
      ? columnProbes(table, [period, key], [param.slice(0, split), param.slice(split + 1)])
      : byNumber
  }

  return {
    findById,
    forgives: forgive,
    ...(label && { shows: parts.flatMap((part) => (part.type === 'column' ? part.key : [])) }),
    // With periods and no label, the number alone would name several rows.
    toParam(row) {
      const values = label ? [row[label.key]] : period ? [row[period], row[key]] : [row[key]]
      return values.some((value) => value === null || value === undefined) ? undefined : values.join('-')
    },
    probes(param, { named, fromParam }) {
      if (!isStorable(param)) return []
      if (fromParam) {
        const scopes = scopesOf(param.trim(), fromParam, (value) => [value])
        // As a list, it names no row where two scopes have the label.
        return scopes.length > 1
          ? labelProbes(JSON.stringify([param.trim()]), true, scopes)
          : labelProbes(param.trim(), false, scopes)
      }
      const current = currentProbes(param, named)
      return history ? [...current, { via: 'history', keys: [], values: [param], history }] : current
    },
    forgiven(param, { fromParam }) {
      const mayBeLabel = label?.isRead || /\d/.test(param)
      if (!label || !mayBeLabel || !isStorable(param) || param.length > MAX_FORGIVEN_LENGTH) return []
      return [...new Set([param.trim(), withoutEnding(param.trim())])].flatMap((text) =>
        labelProbes(
          JSON.stringify(caseSpellings(text, format)),
          true,
          fromParam && scopesOf(text, fromParam, commonCases),
        ),
      )
    },
  }
}
