import { codeChecks, verifyCode } from '../codes/checks'
import * as is from '../config/checks'
import type { RandomOptions } from './options'

export const randomRules: is.KindRules<RandomOptions> = {
  checks: {
    ...is.commonChecks,
    ...codeChecks,
    length: is.wholeNumber(1, 256),
    primaryKey: is.flag,
    neverReuse: is.flag,
  },
  verify: verifyCode,
}
