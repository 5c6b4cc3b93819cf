// The behaviour tests that cannot run under schema-based sharding, by file or by a part of their name.

// Citus takes no trigger on a distributed table: neither ours nor the test's own.
export const FILES = ['behaviour/triggers.test.ts', 'behaviour/slug-trigger.test.ts', 'behaviour/derived-slugs.test.ts']
const TRIGGERS = [
  'trigger',
  'TRIGGER',
  'what the read cannot foresee',
  'a format and a time zone hold',
  'the text ".*" stays text',
]

const OTHERS = [
  // It gives UNSUPPORTED there, which citus/schemas checks.
  'a composite key works for updates',
  'an update may change the key along with the slug',
  'a restore under a new slug and key',
  'shifting keys and renaming',
  // Each node has its own `now()`, and the steps send an update whole to a worker.
  "an upsert's values and its set see one clock",
  // Citus checks a foreign key after each part of a statement, so a stored row cannot move under one that is new.
  'works as an upsert, which also renames, moves and carries',
  // Citus refuses the test's own SQL.
  'a batch that passes some ids draws the rest',
  'a table that is a view',
  'under Promise.all, a collision undoes nothing else',
  'a CTE gives all the columns of an insert one value',
  'a CTE that writes another table runs once',
]

export const OTHER_NAMES = new RegExp(`^(?!.*(?:${[...TRIGGERS, ...OTHERS].join('|')}))`, 's')
