// The SQL with which the suites set up and inspect rows, as MySQL says it.

/** A field's own table on PostgreSQL, as its part of the shared one. */
function ownTable(_, keyword, name, kind) {
  if (keyword === 'update') return 'update friendly_history'
  const first = (column) => `cast(json_value(convert(${column} using utf8mb4), '$[0]') as signed)`
  const more =
    kind === 'history' ? `${first('owner')} as row_id, ${first('scope')} as blog_id` : `${first('scope')} as account_id`
  return `from (select _s.*, ${more} from friendly_${kind} as _s where name = '${name}' or name like '${name}(%') as ${name}`
}

const series = (_, from, to, name = 'n') =>
  `(with recursive s(${name}) as (select ${from} union all select ${name} + 1 from s where ${name} < ${to}) select ${name} from s) as _n`

const RULES = [
  [/do \$\$ begin|end \$\$|set local session_replication_role = replica;/g, ''],
  [/::\w+/g, ''],
  [/\$\d/g, '?'],
  [/create (unique )?index on (\w+)/g, 'create $1index own on $2'],
  [/rename (\w+) to/g, 'rename column $1 to'],
  [/select from/g, 'select 1 from'],
  [/truncate (\w+) cascade/g, 'delete from $1'],
  [/retired_at = now\(\)/g, 'retired_at = unix_timestamp() * 1000'],
  [/(?<=retired_at.*) - interval '(\d+) days'/g, ' - $1 * 86400000'],
  [/unnest\(array\[(.*)\]\)/g, "v from json_table(json_array($1), '$$[*]' columns (v text path '$$')) as _v"],
  [/generate_series\((\d+), (\d+)\)(?: (?:as )?(\w)\b)?/g, series],
  [/concat_ws\(' ', value, base, chosen\)/g, "concat_ws(' ', value, base, if(chosen, 't', 'f'))"],
  [/(from|update) ((?!friendly)\w+_(history|counters))/g, ownTable],
]

/** Its statements. */
export const translate = (text) =>
  RULES.reduce((sql, [pattern, other]) => sql.replace(pattern, other), text)
    .split(/;\s/)
    .filter((statement) => statement.trim())
