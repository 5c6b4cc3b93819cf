import { expect, test } from 'vitest'
import { fromTypeId, toTypeId } from './type-id'

test.each([
  ['00000000000000000000000000', '00000000-0000-0000-0000-000000000000'],
  ['00000000000000000000000001', '00000000-0000-0000-0000-000000000001'],
  ['0000000000000000000000000a', '00000000-0000-0000-0000-00000000000a'],
  ['00000000000000000000000010', '00000000-0000-0000-0000-000000000020'],
  ['7zzzzzzzzzzzzzzzzzzzzzzzzz', 'ffffffff-ffff-ffff-ffff-ffffffffffff'],
  ['0123456789abcdefghjkmnpqrs', '0110c853-1d09-52d8-d73e-1194e95b5f19'],
  ['01h455vb4pex5vsknk084sn02q', '01890a5d-ac96-774b-bcce-b302099a8057'],
])('%s is %s', (suffix, uuid) => {
  expect(fromTypeId(`pre_fix_${suffix}`, 'pre_fix')).toBe(uuid)
  expect(toTypeId(uuid.toUpperCase(), 'pre_fix')).toBe(`pre_fix_${suffix}`)
})

test('more than 128 bits, another length, letter or prefix is no TypeID', () => {
  const zeros = '0'.repeat(25)
  for (const text of [`a_8${zeros}`, `a_${zeros}`, `a_${zeros}00`, `a_${zeros}u`, `a_${zeros}0\n`, `b_${zeros}0`])
    expect(fromTypeId(text, 'a')).toBeUndefined()
  expect(toTypeId('12', 'a')).toBeUndefined()
})
