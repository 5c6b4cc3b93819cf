import { defineConfig } from 'vitest/config'

// Unit tests. The suites that need PostgreSQL have their own config, in test/.
export default defineConfig({ test: { include: ['packages/*/src/**/*.test.ts'] } })
