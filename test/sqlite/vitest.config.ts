import { configOn } from '../support/contract-config.ts'
import { FILES, namesOn } from './left-out.ts'
import { DRIVERS } from './support/drivers.ts'

function onDriver([name, driver]) {
  const env = { FRIENDLY_SQLITE: name, FIXTURE_TRIGGERS: 'off' }
  return [
    { name: `contract-${name}`, include: ['behaviour/**/*.test.ts'], env, testNamePattern: namesOn(driver) },
    { name, include: ['sqlite/drivers/*.test.ts'], env },
  ]
}

const isOnBun = Boolean(process.versions.bun)
const drivers = Object.entries(DRIVERS).filter(([, { needsBun = false }]) => needsBun === isOnBun)

export default configOn('sqlite', FILES, [
  ...drivers.flatMap(onDriver),
  ...(isOnBun ? [] : [{ name: 'sqlite', include: ['sqlite/*.test.ts'] }]),
])
