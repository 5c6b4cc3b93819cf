import { expect, test } from 'vitest'
import { progressBar } from './progress'

function drawn(isTTY) {
  let text = ''
  const write = (more) => {
    text += more
  }
  const draw = progressBar({ isTTY, write })
  for (let done = 1; done <= 1000; done++) draw('posts', done, 1000)
  return text
}

test('a terminal gets one line that is redrawn', () => {
  expect(drawn(true)).toMatch(/^[^\n]*█{15}░{15} 500\/1,000[^\n]*█{30} 1,000\/1,000 \(100%\)\n$/)
})

test('a log gets a plain line for each tenth', () => {
  expect(drawn(false)).toMatch(/^(posts: [\d,]+\/1,000 \(\d+%\)\n){11}$/)
})
