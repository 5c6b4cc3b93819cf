import { defineConfig } from 'vitest/config'

export default defineConfig({ test: { include: ['install/*.test.ts'], testTimeout: 600_000, hookTimeout: 900_000 } })
