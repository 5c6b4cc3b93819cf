// What takes the place of the fixture's table of every type.
import { sql } from 'drizzle-orm'
import * as my from 'drizzle-orm/mysql-core'

const cents = my.customType({
  dataType: () => 'varchar(20)',
  toDriver: ({ cents }) => `${cents}c`,
  fromDriver: (value) => ({ cents: Number.parseInt(value, 10) }),
})
const bytes = my.customType({ dataType: () => 'blob' })

export const everyType = () => ({
  id: my.int().autoincrement().primaryKey(),
  title: my.text(),
  tiny: my.tinyint(),
  big: my.bigint({ mode: 'bigint' }),
  flag: my.boolean(),
  decimal: my.decimal({ precision: 30, scale: 4 }),
  double: my.double(),
  varchar: my.varchar({ length: 5 }),
  char: my.char({ length: 3 }),
  tier: my.mysqlEnum(['free', 'paid']),
  json: my.json(),
  day: my.date({ mode: 'string' }),
  time: my.time(),
  year: my.year(),
  moment: my.datetime({ fsp: 3 }),
  stamp: my.timestamp(),
  binary: my.varbinary({ length: 20 }),
  bytes: bytes(),
  cents: cents(),
  fallback: my.varchar({ length: 20 }).default('default'),
  computed: my.text().generatedAlwaysAs(sql`upper(title)`),
})
