// Which slug each row of a write gets, of those that it wants. A row that gets none needs a suffix.

/** The slugs to try, in this order: `own`, `base` if `bare`, `candidates`, then `base` with a suffix unless `exact`. */
export interface Wanted {
  /** One that the row has had, and takes back. */
  own?: { slug: string; base: string }
  base: string
  bare: boolean
  candidates: string[]
  exact: boolean
  /** Whether the user chose it, so that it outlasts changes of the source. */
  chosen: boolean
  /** The one of these that the row gets even if it is another row's old link. */
  takesOver?: string | undefined
}

export interface Contender {
  wanted: Wanted
  /** Rows share it where they are in one scope. */
  group: string | number
  /** Set for a row that will be a deleted one. */
  yields?: boolean | undefined
}

/** What the row tries in each round. */
export const choicesOf = ({ own, base, bare, candidates }: Wanted): (string | undefined)[] => [
  own?.slug,
  bare ? base : candidates[0],
  ...candidates,
]

const rankOf = ({ wanted, yields }: Contender): number => (wanted.exact ? 0 : 2) + (yields ? 1 : 0)

/**
 * The rows try their choices in rounds. Where several try one slug in the same round, a chosen slug wins, then a live
 * row, then the earlier. `isTaken` tells of the slugs that are stored already.
 */
export function firstFree<Row extends Contender>(
  rows: Row[],
  isTaken: (row: Row, slug: string) => boolean,
): Map<Row, string> {
  const won = new Map<Row, string>()
  const used = new Set<string>()
  let open = rows.map((row) => ({ row, choices: choicesOf(row.wanted) })).sort((a, b) => rankOf(a.row) - rankOf(b.row))
  for (let round = 0; open.length > 0; round++) {
    for (const { row, choices } of open) {
      const slug = choices[round]
      if (slug === undefined || used.has(`${row.group} ${slug}`) || isTaken(row, slug)) continue
      used.add(`${row.group} ${slug}`)
      won.set(row, slug)
    }
    open = open.filter(({ row, choices }) => !won.has(row) && choices.length > round + 1)
  }
  return won
}
