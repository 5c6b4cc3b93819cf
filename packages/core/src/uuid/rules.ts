import * as is from '../config/checks'
import type { UuidOptions } from './options'

export const uuidRules: is.KindRules<UuidOptions> = {
  checks: {
    ...is.commonChecks,
    version: is.oneOf(4, 7),
    primaryKey: is.flag,
    prefix: {
      expected: "a TypeID prefix such as 'user': up to 63 lower-case letters, with underscores only between them",
      accepts: (value) => typeof value === 'string' && /^[a-z]([a-z_]{0,61}[a-z])?$/.test(value),
    },
  },
}
