// Suffixes in the triggers of `derive`.
//
// A transaction that writes one counter for each row must walk past all its earlier versions each time, so a COPY of one
// title would grow with the square of its rows. Once it holds the counter, it counts on in a setting instead, and the
// AFTER trigger brings the counter up to that. Bases share a few settings, and one that loses its own uses the counter again.
import { type SQL, sql } from 'drizzle-orm'
import type { SlugColumn } from '../../../fields/slug/column'
import { suffixCounters } from '../slug/suffix-counters'
import { integer, list, literal } from '../sql/fragments'
import { cutTo } from './slug-text'

const SETTINGS = 256

export const SUFFIX_VARIABLES: SQL = /* @__PURE__ */ sql.raw(`
  _suffix bigint;
  _held bigint;
  _counter text;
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
    _counter := md5(row(${list([sql`tg_relid`, literal(key), ...scope, sql`_derived`])})::text);
    _setting := 'drizzle_friendly.suffix_' || (hashtext(_counter) & ${integer(SETTINGS - 1)});
    _held := nullif(split_part(current_setting(_setting, true), _counter, 2), '');`

export const NOTE_HELD: SQL = /* @__PURE__ */ sql.raw('_setting := set_config(_setting, _counter || _suffix, true);')

/** The statement that brings the counter of "_derived" up to a suffix. */
export function raiseCounter(column: SlugColumn, scope: SQL[], suffix: SQL): SQL {
  const counter = suffixCounters(column)
  return sql`update ${counter.from} set last = ${suffix} where ${counter.at(scope, sql`_derived collate "default"`)} and _c.last < ${suffix};`
}
