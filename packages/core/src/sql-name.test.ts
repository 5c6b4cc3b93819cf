import { expect, test } from 'vitest'
import { sqlName } from './sql-name'

test('a name that fits is kept, and a longer one is cut by bytes with a hash that never changes', () => {
  expect(sqlName('a'.repeat(55), '_history')).toBe(`${'a'.repeat(55)}_history`)
  expect(sqlName('é'.repeat(40), '_history')).toMatchInlineSnapshot(`"ééééééééééééééééééééééé_97e9ddbd_history"`)
  expect(Buffer.byteLength(sqlName('😀'.repeat(40), '_counters'))).toBeLessThanOrEqual(63)
  expect(sqlName(`${'a'.repeat(70)}b`)).not.toBe(sqlName(`${'a'.repeat(70)}c`))
})
