import { inject, onTestFinished } from 'vitest'
import { testGuides } from '../support/guides'
import { createDatabase } from './support/admin'

const { serverUrl, isMaria } = inject('database').mysql

async function emptyDatabase() {
  const { url, drop } = await createDatabase(serverUrl)
  onTestFinished(drop)
  return url
}

testGuides('MySQL', emptyDatabase, { pushesTwice: !isMaria })
