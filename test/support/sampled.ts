import { test } from 'vitest'
import { REPEAT } from './tags'

/** Like `test.each`, where all but the first `count` cases are repeats. */
export const sampled = (count, cases) => (name, run) => {
  test.each(cases.slice(0, count))(name, run)
  test.each(cases.slice(count))(name, REPEAT, run)
}
