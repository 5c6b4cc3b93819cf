// A `test` that is given a `page` in Chromium, and a `user` who works the app's forms in it.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { test as base, expect } from 'vitest'
import { outsideFolder } from '../support/consumer'
import { startServer } from '../support/server'
import { launch, originOf } from './example'
import { userOf } from './user'

const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium'
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
]

/** The size of docs/example.png, which is a copy of the screenshot `posts`. */
export const DESKTOP = { width: 1080, height: 520 }

const DATABASES = {
  pglite: (onDone) => join(outsideFolder(onDone), 'data'),
  async postgres(onDone) {
    const server = await startServer({ fsync: 'off' })
    onDone(server.stop)
    return server.url
  },
}

const closers = []
const onDone = (close) => closers.push(close)

let origin
let tab

export async function open(database) {
  if (!(database in DATABASES)) throw new Error(`EXAMPLE_ON is ${database}. Set it to pglite or postgres.`)
  if (!existsSync(executablePath))
    throw new Error('Install Chromium (apt-get install chromium), or set CHROMIUM to its path.')
  origin = await originOf(launch(await DATABASES[database](onDone), onDone))
  const browser = await chromium.launch({ executablePath, args: QUIET })
  onDone(() => browser.close())
  tab = await browser.newPage({ baseURL: origin, viewport: DESKTOP })
}

export async function close() {
  for (const closer of closers.reverse()) await closer()
}

export const test = base.extend({
  async page({ task }, use) {
    const errors = []
    const note = (error) => errors.push(error)
    tab.on('pageerror', note)
    await use(tab)
    tab.off('pageerror', note)
    await tab.unrouteAll()
    await tab.setViewportSize(DESKTOP)
    expect(errors, task.name).toEqual([])
  },
  user: ({ page }, use) => use(userOf(page, origin)),
})
