// The behaviour tests that cannot run on MySQL, by file or by a part of their name. The tests beside this file say what
// holds there instead.
import { OF_POSTGRES, PLAIN_SQL, TRIGGERS } from '../sqlite/left-out.ts'

export { FILES } from '../sqlite/left-out.ts'

// Its default collations take two cases of a letter for one.
const COLLATIONS = [
  'natural finds the value as it is',
  '(Summer-Fair|SUMMER-FAIR) redirects',
  'an exact hit wins',
  'forgive: false on the field',
  'a hit is one statement',
  'a label is (forgiven its letter case|not, where two)',
  'lookup finds the table, and resolves',
  'lets a slug that the rules would have derived',
  'a key that two scopes could have meant',
  'a scope that ignores case',
]

// It has other types, and a shorter key.
const TYPES = [
  'round-trip as through db.insert',
  'select keeps values whole',
  'a date outside the calendar',
  'spellings of one address',
  // MariaDB cuts a time where the others round it.
  'spellings of one seen',
  'stores a passed slug exactly',
  'the text "xxxxx',
  'a path that would be too long',
  'at 701 characters|at 2,001 bytes',
]

// Drizzle's own builders have no RETURNING there, and no WITH before an insert.
const BUILDERS = [
  'plain Drizzle',
  "random is the column's default",
  'an all-digit slug wins over an id',
  'where serves joins',
  'prepare, with placeholders',
  '^with$',
  'a CTE that hides the table',
  'fills one row or many',
  'returns SQL over the row',
  "throws the helpers' errors",
]

// MySQL has no such thing, or takes it otherwise.
const OTHERWISE = [
  'partial index',
  'follows its expression',
  'a delete that was started first',
  "a mistake in the caller's own SQL",
  'another declaration of the table',
]

const LEFT_OUT = [TRIGGERS, PLAIN_SQL, OF_POSTGRES, COLLATIONS, TYPES, BUILDERS, OTHERWISE].flat()

export const NAMES = new RegExp(`^(?!.*(?:${LEFT_OUT.join('|')}))`, 's')
