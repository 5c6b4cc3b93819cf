// This folder as one file, so that one worker loads and warms up for each driver, and not every worker.
import { readdirSync } from 'node:fs'
import { describe } from 'vitest'

const files = readdirSync(new URL('.', import.meta.url), { recursive: true }).filter((name) =>
  name.endsWith('.test.ts'),
)

for (const file of files) describe(file, () => import(/* @vite-ignore */ `./${file}`))
