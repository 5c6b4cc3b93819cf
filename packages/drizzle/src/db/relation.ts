import { schemaOf, tableNameOf } from './adapter'
import { quoteName } from './fragments'

export interface Relation {
  schema?: string | undefined
  name: string
}

export const relationOf = (table: object): Relation => ({ schema: schemaOf(table), name: tableNameOf(table) })
export const qualified = ({ schema, name }: Relation): string => [schema ?? [], name].flat().map(quoteName).join('.')
