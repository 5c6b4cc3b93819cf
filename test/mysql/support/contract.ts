// What the suite in behaviour/ gets for support/app.
import * as app from './app'
import './postgres-forms'
import { translate } from './translate'

export * from './app'

export const ON_STEPS = true
export const ON_PORTABLE = true
export const ON_SQLITE = false

export function useDatabase() {
  const t = app.useDatabase({ isAnsi: true })
  const { query } = t
  t.query = async (text, values) => {
    let rows
    for (const statement of translate(text)) rows = await query(statement, values)
    return rows
  }
  return t
}
