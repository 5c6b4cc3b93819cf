import { date, pgTable, timestamp } from 'drizzle-orm/pg-core'
import { expect, test } from 'vitest'
import { dayOfMoment, momentOf } from './dates'

const table = pgTable('dated', {
  date: date(),
  plain: timestamp(),
  zoned: timestamp({ withTimezone: true }),
  whole: timestamp({ withTimezone: true, precision: 0 }),
})

const LEAP_DAY = { year: 2024, month: 2, day: 29 }

test.each([
  ['date', '2024-02-29', LEAP_DAY],
  ['date', '2024-02-29T23:30:00.000-05:00', LEAP_DAY],
  ['plain', '2024-02-29', new Date('2024-02-29T00:00Z')],
  ['plain', '2024-02-29 23:30', new Date('2024-02-29T23:30Z')],
  // PostgreSQL drops the offset for this type.
  ['plain', '2024-02-29 23:30:00+05', new Date('2024-02-29T23:30Z')],
  ['zoned', '2024-02-29T23:59:59.999999Z', new Date('2024-02-29T23:59:59Z')],
  ['zoned', '2024-02-29 23:30:00-03:30', new Date('2024-03-01T03:00Z')],
  ['zoned', '1800-01-01 00:00:00+00:09:21', new Date('1799-12-31T23:50:39Z')],
  ['zoned', '0099-01-01 00:00:00+00', new Date('0099-01-01T00:00Z')],
  ['whole', '2024-02-29T23:59:59.000Z', new Date('2024-02-29T23:59:59Z')],
])('the column %s reads %s', (key, text, moment) => expect(momentOf(table[key], text)).toEqual(moment))

test.each([
  ['date', '2025-02-29'],
  ['date', '2025-13-01'],
  ['date', '2025-01-00'],
  ['date', 'today'],
  ['date', 'infinity'],
  ['date', '0044-03-15 BC'],
  ['plain', '2024-12-31 24:00:00'],
  ['plain', '2024-12-31 23:59:60'],
  ['plain', '2024-12-31 23:59:59.9999999'],
  ['zoned', '2024-12-31 23:00:00'],
  ['zoned', '2024-12-31 23:00:00 Europe/Paris'],
  ['whole', '2024-12-31T23:59:59.500Z'],
])('the column %s leaves %s to the database', (key, text) => expect(momentOf(table[key], text)).toBeUndefined())

test('only the day of an instant depends on the zone', () => {
  const moments = [new Date('2024-02-29T20:00Z'), LEAP_DAY, undefined]
  expect(moments.map((moment) => dayOfMoment(moment, 'Asia/Tokyo')?.day)).toEqual([1, 29, undefined])
})
