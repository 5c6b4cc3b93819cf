// Suffixes in the triggers of `derive`.
//
// A transaction that writes one counter for each row must walk past all its earlier versions each time, so a COPY of one
// title would grow with the square of its rows. Once it holds the counter, it counts on in a setting instead, and the
// AFTER trigger brings the counter up to that. The settings keep the latest thousand bases or so, and any other uses its counter again.
import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import { suffixCounters } from '../slug/suffix-counters'
import { integer, list, literal } from '../sql/fragments'
import { cutTo } from './slug-text'

const SETTINGS = 64
/** A note is a "#" with the counter's hash in 16 digits, and the suffix in 10. A setting has the latest 16. */
const NOTES_LENGTH = 16 * 27

export const SUFFIX_VARIABLES: SQL = /* @__PURE__ */ sql.raw(`
  _suffix bigint;
  _held bigint;
  _counter text;
  _notes text collate "C";
  _setting text;`)

/** "_derived" with the suffix, or null where nothing of it would fit. */
export function withSuffix({ slugger }: SlugColumn, suffix: SQL): SQL {
  const room = sql`(${integer(slugger.maxLength - slugger.separator.length)} - length(${suffix}::text))`
  return sql`(nullif(${cutTo(sql`_derived`, room)}, '') || ${literal(slugger.separator)} || ${suffix})`
}

/** The digits that end a slug, as a number, or null. Only `withSuffix` can tell whether they are a suffix. */
export const digitsOf = (slug: SQL): SQL => sql`substring(${slug} collate "C" from '[^0-9]([1-9][0-9]{0,8})$')::bigint`

/** Statements that set "_held" to the last suffix of "_derived", where the transaction has noted one. */
export const readHeld = ({ key }: SlugColumn, scope: SQL[]): SQL => sql`
    _counter := '#' || lpad(to_hex(hashtextextended(row(${list([sql`tg_relid`, literal(key), ...scope, sql`_derived`])})::text, 0)), 16, '0');
    _setting := 'drizzle_friendly.suffixes_' || (hashtext(_counter) & ${integer(SETTINGS - 1)});
    _notes := coalesce(current_setting(_setting, true), '');
    _held := nullif(left(split_part(_notes, _counter, 2), 10), '');`

export const noteHeld =
  (): SQL => sql`_notes := replace(_notes, _counter || lpad(coalesce(_held, 0)::text, 10, '0'), '');
    _notes := set_config(_setting, left(_counter || lpad(_suffix::text, 10, '0') || _notes, ${integer(NOTES_LENGTH)}), true);`

/** The statement that brings the counter of "_derived" up to a suffix. */
export function raiseCounter(column: SlugColumn, scope: SQL[], suffix: SQL): SQL {
  const counter = suffixCounters(column)
  return sql`update ${counter.from} set last = ${suffix} where ${counter.at(scope, sql`_derived collate "default"`)} and _c.last < ${suffix};`
}
