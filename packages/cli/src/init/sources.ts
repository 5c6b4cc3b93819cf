// The columns that a slug may be made from, judged by their names.
import type { Column } from 'drizzle-orm'
import { snakeCase } from '../model/names'
import { isText } from '../model/table-context'

/** Likeliest first. */
export const TITLES = ['title', 'headline', 'name', 'display_name', 'full_name', 'label', 'subject']
const LIKE_A_TITLE = [/^(title|name)_/, /_(title|name)$/]
const OF_SOMETHING_ELSE = /^(seo|meta|og|file|image|icon|author|owner|class)_/

/** The other columns that hold a text before the row is inserted. */
export const textsBeside = (columns: Record<string, Column>, key: string): string[] =>
  Object.entries(columns).flatMap(([each, column]) => (each !== key && isText(column) && !column.generated ? each : []))

/** Those that are named like a title, the likeliest first. `teamSlug` is made of `teamName`, and `slug` of the title. */
export function namedSources(columns: Record<string, Column>, key: string): string[] {
  const stem = snakeCase(key).replace(/_?slug$/, '')
  const ranked = textsBeside(columns, key).flatMap((each) => {
    const name = snakeCase(each)
    const isOfStem = name === stem || TITLES.some((title) => name === `${stem}_${title}`)
    const likeness = [...TITLES.map((title) => title === name), ...LIKE_A_TITLE.map((form) => form.test(name))]
    if (!isOfStem && !likeness.includes(true)) return []
    const group = isOfStem ? 0 : OF_SOMETHING_ELSE.test(name) ? 3 : columns[each]?.notNull ? 1 : 2
    return { key: each, group, place: likeness.indexOf(true) }
  })
  return ranked.sort((a, b) => a.group - b.group || a.place - b.place).map((each) => each.key)
}
