import type { SQL } from 'drizzle-orm'
import type { Value } from '../../../storage/steps/statements'
import type { Text } from '../../../table/column-text'
import type { Scope } from '../../../table/scope'
import type { Table } from '../../../table/table'
import { type Cell, scopeIn } from '../statements/lists'

/** The cells of a value: its scope, its text, whether it takes over, and the key of the row that may have it. */
export class ValueCells {
  readonly rows: Text[][]
  /** Names what the SQL depends on. */
  readonly shape: string
  private readonly scope: Scope
  private readonly primaryKey: Scope
  private readonly hasExcept: boolean
  private readonly hasTakeOver: boolean

  constructor({ scope, table: { primaryKey } }: { scope: Scope; table: Table }, values: Value[]) {
    const noKey = primaryKey.keys.map(() => null)
    this.scope = scope
    this.primaryKey = primaryKey
    this.hasExcept = values.some(({ except }) => except)
    this.hasTakeOver = values.some(({ takesOver }) => takesOver)
    this.shape = `${this.hasExcept} ${this.hasTakeOver}`
    this.rows = values.map((each) => [
      ...each.scope,
      each.value,
      String(each.takesOver === true),
      ...(each.except ?? noKey),
    ])
  }

  read(cell: Cell): { scope: SQL[]; value: SQL; takesOver: SQL | undefined; except: SQL[] | undefined } {
    const width = this.scope.keys.length
    return {
      scope: scopeIn(this.scope, cell),
      value: cell(width),
      takesOver: this.hasTakeOver ? cell(width + 1, 'boolean') : undefined,
      except: this.hasExcept ? scopeIn(this.primaryKey, cell, width + 2) : undefined,
    }
  }
}
