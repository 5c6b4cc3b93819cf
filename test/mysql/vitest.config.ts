import { configOn } from '../support/contract-config.ts'
import { FILES, NAMES } from './left-out.ts'

const env = { FIXTURE_TRIGGERS: 'off' }

export default configOn('mysql', FILES, [
  { name: 'contract', include: ['behaviour/**/*.test.ts'], env, testNamePattern: NAMES },
  { name: 'mysql', include: ['mysql/*.test.ts'], env },
])
