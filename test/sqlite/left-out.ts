// The behaviour tests that cannot run on SQLite, by file or by a part of their name. The tests in drivers/ say what
// holds there instead.

// `generate` refuses our triggers, and none of SQLite's can change a row before it is written.
export const FILES = ['behaviour/triggers.test.ts', 'behaviour/slug-trigger.test.ts', 'behaviour/derived-slugs.test.ts']
export const TRIGGERS = ['trigger', 'TRIGGER', 'what the read cannot foresee', 'doctor --fix takes from a deleted row']

// No index or generated column sees to these after plain SQL.
export const PLAIN_SQL = [
  'a row from plain SQL has its code',
  'a negative source fails',
  'scramble is one to one',
  'a plain restore works while',
]

// An integer has 64 bits, a text has no length, and there are few types.
const TYPES = [
  'round-trip as through db.insert',
  'a value that is too long',
  'would not fit its column',
  'spellings? of (one|the same)',
  'a scope that ignores case',
  'in bigNumerals',
  'the number 2147483648',
  'orders at its limit',
  'select keeps values whole',
  'a date outside the calendar',
]

// SQLite, or Drizzle's own builder for it, has no such thing or takes it otherwise.
export const OF_POSTGRES = [
  'only the database knows',
  "the database's (own )?default",
  'a row that leaves a column out',
  'sql`default`',
  'draws (from a sequence|the rest from a serial)',
  'identity|overridingSystemValue|xmax',
  'deferrable|a row may refer to one far behind',
  'a snapshot that sees every row|keep their config',
  'a table that is a view',
  'CTE (that writes|wrote|gives all the columns)',
  'the same key twice',
  'a column that only the insert fills',
  'a self-join|from, with joins|from a list of values|under an alias',
  'partial index (has become a full one|whose predicate has a parameter)',
  'db.execute|a part of other SQL|a clause of a later Drizzle|what is no Drizzle',
  // The test's own SQL.
  'doctor finds them across',
  'prune forgets the claims',
  'no other field has their columns',
  'is still named beside',
  'set is not evaluated for a row',
  'two readings of the clock|see one clock',
  "leaves the caller's strings alone",
]

// The fixture's one asynchronous function is refused there, and no two calls can overlap.
const ON_SYNC = ['a function can read a related row', 'every kind of field has its say', 'under Promise.all']

// Without a transaction, nothing keeps the order of calls.
const WITHOUT_TRANSACTIONS = ['Promise.all', 'that was started first', 'do not outlast the rollback']

// Past D1's limits, or only to be settled in a transaction. These get a clear error.
const ONLY_BATCHES = [
  'a batch too large for one statement',
  'notices an index that comes or goes',
  'a partial index needs its predicate',
]

export function namesOn({ isSync, onlyBatches, transactions = true }) {
  const names = [
    TRIGGERS,
    PLAIN_SQL,
    TYPES,
    OF_POSTGRES,
    isSync ? ON_SYNC : [],
    onlyBatches ? ONLY_BATCHES : [],
    transactions ? [] : WITHOUT_TRANSACTIONS,
  ]
  return new RegExp(`^(?!.*(?:${names.flat().join('|')}))`, 's')
}
