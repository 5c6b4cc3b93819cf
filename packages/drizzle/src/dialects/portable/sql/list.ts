import { type Part, param, q, type Sql } from './text'

/** The items of a statement that is for any number of them. */
export interface List<Item> {
  readonly items: Item[]
  /** A relation with a row for each item. */
  readonly from: Sql
  /** Whether the cells are parameters, and so need no `from`. */
  readonly isSingle: boolean
  /** The SQL for a value of each item. */
  cell(read: (item: Item, place: number) => unknown): Sql
}

/** One statement, or several where the items are too many for one, and none for no items. */
export type ForEach = <Item>(items: Item[], build: (list: List<Item>) => Sql) => Sql[]

const ONE_ROW = /* @__PURE__ */ q`(select 1) as _r`

export const listOfOne = <Item>(item: Item): List<Item> => ({
  items: [item],
  from: ONE_ROW,
  isSingle: true,
  cell: (read) => param(read(item, 0)),
})

/** What to look up for each item of a list. */
export interface Question {
  values: Part[]
  /** What follows the list in FROM. */
  join?: Sql
  where?: Sql
}
