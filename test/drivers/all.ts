// This folder on several drivers, as one file. One worker then loads and warms up, and not a few for each driver.
import { readdirSync } from 'node:fs'
import { describe, vi } from 'vitest'

const files = readdirSync(new URL('.', import.meta.url), { recursive: true }).filter((name) =>
  name.endsWith('.test.ts'),
)

for (const driver of process.env.FRIENDLY_DRIVERS.split(','))
  describe(driver, () => {
    // Each driver gets its own copy of the support files and the fixture.
    vi.resetModules()
    process.env.FRIENDLY_DRIVER = driver
    for (const file of files) describe(file, () => import(/* @vite-ignore */ `./${file}`))
  })
