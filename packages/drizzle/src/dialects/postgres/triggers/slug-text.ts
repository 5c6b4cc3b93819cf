// The text rules in PL/pgSQL. They give the base that core's `Slugger` would, or none, and a property test compares the two.
// All of it runs under the collation "C", so that no locale has a say.
import { escapeRegExp, type PortableRules, portableRules, type Spellings, toList } from '@drizzle-friendly/core'
import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import { escaped } from '../sql/block'
import { anyOf, integer, list, literal } from '../sql/fragments'

const UNKNOWN = '?'
const NOT_ASCII = /* @__PURE__ */ sql.raw("'[^[:ascii:]]'")

/** Characters by their codes, so that the function's own source is ASCII, and has nothing invisible. */
const byCodes = (text: string): SQL => sql.raw([...text].map((each) => `chr(${each.codePointAt(0)})`).join(' || '))
const rangesOf = (ranges: [number, number][]): SQL =>
  sql.raw(ranges.map(([first, last]) => `chr(${first}) || '-' || chr(${last})`).join(' || '))

function spellingOf({ first, texts }: Spellings): SQL {
  const all = texts.map((text) => text ?? UNKNOWN)
  const spelt = all.every((text) => text === all[0])
    ? literal(all[0] as string)
    : sql`split_part(${literal(all.join(','))}, ',', _code - ${integer(first - 1)})`
  return sql`
          when _code between ${integer(first)} and ${integer(first + all.length - 1)} then ${spelt}`
}

/** One pass, in which the longest key wins at each place. */
function replacing({ replacements }: PortableRules): SQL | undefined {
  if (replacements.size === 0) return undefined
  const pattern = escaped([...replacements.keys()].map(escapeRegExp).join('|'))
  const arms = [...replacements].map(([from, to]) => sql` when ${escaped(from)} then ${escaped(to)}`)
  return sql`
    if _text ~ ${pattern} then
      select string_agg(_piece || case _key[1]${sql.join(arms)} else '' end, '' order by _place) into _text
      from rows from (regexp_split_to_table(_text, ${pattern}), regexp_matches(_text, ${pattern}, 'g')) with ordinality as _parts(_piece, _key, _place);
    end if;`
}

/** Core's `cut`, for a slug of ASCII. */
export const cutTo = (slug: SQL, length: SQL): SQL =>
  sql`case when length(${slug}) <= ${length} then ${slug} else
      rtrim(coalesce(substring(left(${slug}, greatest(${length} + 1, 0)) from '^(.+)[-_]'), left(${slug}, greatest(${length}, 0))), '-_.~+') end`

/** The joined sources of a row, whose columns `columnOf` gives. */
export const sourceOf = ({ sources }: SlugColumn, columnOf: (key: string) => SQL): SQL =>
  sql`concat_ws(' ', ${list(toList(sources[0] as string | string[]).map((key) => sql`coalesce(${columnOf(key)}::text, '')`))}) collate "C"`

export const BASE_VARIABLES: SQL = /* @__PURE__ */ sql.raw(`
  _text text collate "C";
  _derived text collate "C";
  _code integer;
  _spelt text;`)

/** A block that sets "_derived" to the row's base. That is null where the text is blank or too hard, unless the column is NOT NULL. */
export function deriveBase(column: SlugColumn, columnOf: (key: string) => SQL): SQL {
  const { spec, slugger, table } = column
  const rules = portableRules(spec)
  const kept = spec.keepCharacters ?? ''
  const fallback = literal(slugger.fallback())
  const apostrophes = rules.apostrophes.replace(/[ -~]/g, '')
  // A field that has not filled its column yet would have done so first in a wrapped write.
  const waitsForField = anyOf(
    toList(column.sources[0] as string | string[]).map((key) => table.owned.has(key) && sql`${columnOf(key)} is null`),
  )
  const elide =
    rules.elision && sql`regexp_replace(translate(_text, chr(96), chr(39)), ${escaped(rules.elision)}, ' ', 'g')`
  const between = kept ? `[^a-z0-9]{2,}|[^a-z0-9${kept}]` : '[^a-z0-9]+'
  return sql`
  <<rules>> begin
    _text := ${sourceOf(column, columnOf)};${spec.stripHtml ? sql`\n    exit rules when strpos(_text, '<') > 0;` : undefined}
    _text := left(_text, ${integer(rules.limit)});
    exit rules when ${anyOf([waitsForField, sql`_text ~ ${escaped(rules.entity)}`, sql`_text !~ '[^[:space:]]'`])};
    if _text ~ ${NOT_ASCII} then
      exit rules when getdatabaseencoding() <> 'UTF8';
      exit rules when btrim(_text, ${byCodes(rules.spaces)}) = '';
      -- JavaScript counts such a character twice, and so reads less of a long text.
      exit rules when length(_text) > ${integer(rules.limit / 2)} and _text ~ ('[' || ${rangesOf([[0x10000, 0x10ffff]])} || ']');
      _text := normalize(_text);
    end if;${replacing(rules)}
    if _text ~ ${NOT_ASCII} then
      exit rules when getdatabaseencoding() <> 'UTF8';
      _text := translate(normalize(_text), ${byCodes(apostrophes)}, repeat(chr(39), ${integer(apostrophes.length)}));
      exit rules when _text ~ ('[^' || ${rangesOf(rules.takeAccents)} || '][' || ${rangesOf([rules.accents])} || ']');
    end if;${elide && sql`\n    _text := ${elide};`}
    loop
      _code := ascii(substring(_text from ${NOT_ASCII}));
      exit when _code is null;
      _spelt := case${sql.join(rules.spellings.map(spellingOf))}
          else ${literal(UNKNOWN)} end;
      exit rules when _spelt = ${literal(UNKNOWN)};
      _text := replace(_text, chr(_code), _spelt);
    end loop;
    _text := replace(lower(translate(_text, chr(39) || chr(96), '')), '&', ${literal(` ${rules.ampersand} `)});
    _text := btrim(regexp_replace(_text, ${literal(between)}, '-', 'g'), ${literal(`-${kept}`)});
    _derived := coalesce(nullif(${cutTo(sql`_text`, integer(slugger.maxLength))}, ''), ${fallback});
  end;${spec.notNull ? sql`\n  _derived := coalesce(_derived, ${fallback});` : undefined}`
}
