import { codeChecks, verifyCode } from '../codes/checks'
import * as is from '../config/checks'
import { configError } from '../errors'
import { Codec } from './codec'
import type { EncodedOptions } from './options'

export const encodedRules: is.KindRules<EncodedOptions> = {
  checks: {
    ...is.commonChecks,
    ...codeChecks,
    from: is.columnKey,
    length: is.wholeNumber(1, 64),
    scramble: is.text,
    check: is.flag,
  },

  verify(options, place) {
    verifyCode(options, place)
    const { scramble } = new Codec(options)
    // Each half of a scrambled code is worked out in a PostgreSQL bigint.
    if (scramble && scramble.low > 2n ** 62n) {
      throw configError(place, 'this length is too great to scramble. Shorten it, or use random().')
    }
  },
}
