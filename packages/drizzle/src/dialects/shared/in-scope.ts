import type { Row } from '@drizzle-friendly/core'
import { and, type Column, eq, isNull, type SQL } from 'drizzle-orm'
import type { Scope } from '../../table/scope'

export const inScope = ({ keys, columns }: Scope, values: Row): SQL | undefined =>
  and(
    ...keys.map((key, i) =>
      values[key] === null ? isNull(columns[i] as Column) : eq(columns[i] as Column, values[key]),
    ),
  )
