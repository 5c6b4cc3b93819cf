// Random formats, and what each should show for a date, worked out with no help from the product.
import { seeded } from '../stress/random'

export const RESETS = [
  undefined,
  'year',
  'month',
  'week',
  'day',
  { every: 'year', startMonth: 7 },
  { every: 'year', startMonth: 2 },
  { every: 'year', startMonth: 4, startDay: 4 },
  { every: 'year', startMonth: 1, startDay: 2 },
]
export const ZONES = [
  'UTC',
  'America/New_York',
  'Australia/Lord_Howe',
  'Pacific/Kiritimati',
  'America/Sao_Paulo',
  'Asia/Kathmandu',
]
export const TOKENS = ['YYYY', 'YY', 'YYYY:end', 'YY:end', 'YYYY:calendar', 'YY:calendar', 'MM', 'DD', 'WW', 'M', 'D']
const TEXTS = [
  '',
  '',
  '',
  '-',
  '/',
  'INV',
  '.',
  '0',
  '20',
  ' ',
  '(',
  '\\',
  '$1',
  "'",
  '№',
  '{{',
  '}}',
  '*+?',
  '[a]',
  '%s',
  '\n',
]
const DAY = 86_400_000

/** The ways in which a format can tell its period. */
function neededBy(reset) {
  const own = ['YYYY', 'YY', 'YYYY:end', 'YY:end']
  const calendar = ['YYYY:calendar', 'YY:calendar']
  const each = (years, ...more) => years.map((year) => [year, ...more])
  if (!reset) return [[]]
  if (reset === 'week') return [...each(own, 'WW'), ...each(calendar, 'MM', 'DD')]
  if (reset.startDay) return [...each(own), ...each(calendar, 'MM', 'DD'), ...each(calendar, 'M', 'D')]
  if (reset.startMonth) return [...each(own), ...each(calendar, 'MM')]
  const more = {
    year: [[]],
    month: [['MM'], ['M']],
    day: [
      ['MM', 'DD'],
      ['M', 'D'],
    ],
  }[reset]
  return more.flatMap((tokens) => each([...own, ...calendar], ...tokens))
}

export function randomCases(seed) {
  const below = seeded(seed)
  const pick = (list) => list[below(list.length)]
  return {
    below,
    pick,
    format(reset) {
      const tokens = pick(neededBy(reset))
      for (const token of [`n:${1 + below(6)}`, ...Array.from({ length: below(3) }, () => pick([...TOKENS, 'prefix']))])
        tokens.splice(below(tokens.length + 1), 0, token)
      // An unpadded token must stand apart from other digits.
      const written = (token) => (token.length === 1 ? `_{${token}}_` : `{${token}}`)
      return `${tokens.map((token) => `${pick(TEXTS)}${written(token)}`).join('')}${pick(TEXTS)}`
    },
    /** The last or first instant of a day at the edge of a year, a month, a week or daylight saving. */
    edge(zone) {
      const year = pick([1999, 2004, 2010, 2016, 2018, 2020, 2021, 2024, 2026, 2027])
      const [month, day] = pick([
        [0, 1],
        [0, 1],
        [1, 1],
        [2, 1],
        [6, 1],
        [1, 18],
        [2, 10],
        [3, 4],
        [9, 4],
        [9, 18],
        [10, 4],
      ])
      let [early, late] = [-1, 1].map((days) => Date.UTC(year, month, day + days))
      const shift = pick([0, 0, 0, -3, -2, -1, 1, 2, 3, 4]) * DAY
      const start = dayIn(zone, late + shift - DAY / 2)
      ;[early, late] = [early + shift - DAY, late + shift - DAY / 2]
      while (late - early > 1) {
        const middle = Math.floor((early + late) / 2)
        if (dayIn(zone, middle) < start) early = middle
        else late = middle
      }
      return new Date(pick([early, late]))
    },
  }
}

const calendars = Object.fromEntries(ZONES.map((timeZone) => [timeZone, new Intl.DateTimeFormat('sv', { timeZone })]))
const dayIn = (zone, time) => calendars[zone].format(time)
const two = (number) => String(number).padStart(2, '0')

/** The period of a date, and its label for a number. */
export function expected({ format, reset, zone, prefix = '' }, date, number) {
  const day = dayIn(zone, date)
  const [year, month, ofMonth] = day.split('-').map(Number)
  // A week belongs to the year of its Thursday.
  const thursday = new Date(Date.parse(day) + (3 - ((new Date(day).getUTCDay() + 6) % 7)) * DAY)
  const week = two(Math.floor((thursday - Date.UTC(thursday.getUTCFullYear())) / DAY / 7) + 1)
  const own =
    reset === 'week'
      ? thursday.getUTCFullYear()
      : year - Number(day.slice(5) < `${two(reset?.startMonth ?? 1)}-${two(reset?.startDay ?? 1)}`)
  const years = { '': own, ':end': own + Number(Boolean(reset?.startMonth)), ':calendar': year }
  const shown = { '{{': '{', '}}': '}', '{prefix}': prefix, '{MM}': two(month), '{DD}': day.slice(8), '{WW}': week }
  Object.assign(shown, { '{M}': month, '{D}': ofMonth })
  for (const [which, value] of Object.entries(years))
    Object.assign(shown, { [`{YYYY${which}}`]: String(value), [`{YY${which}}`]: two(value % 100) })
  const label = format.replace(
    /{{|}}|{[^{}]+}/g,
    (token) => shown[token] ?? String(number).padStart(token.slice(3, -1), '0'),
  )
  const period = { month: day.slice(0, 7), day, week: `${own}-W${week}` }[reset] ?? String(own)
  return { label, period: reset ? period : null }
}
