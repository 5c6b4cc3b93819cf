import { defineConfig } from 'tsdown'

// One output file for each module, so that an app's bundler drops the kinds of field that it does not use.
const library = {
  entry: ['src/index.ts', 'src/runtime.ts', 'src/sqlite.ts', 'src/mysql.ts'],
  unbundle: true,
  root: '.',
  platform: 'neutral',
  dts: true,
} as const

export default defineConfig([
  { ...library, format: 'esm', outDir: 'dist/esm' },
  // drizzle-kit loads schemas as CommonJS, and any-ascii is published as an ES module only.
  { ...library, format: 'cjs', outDir: 'dist/cjs', deps: { alwaysBundle: ['any-ascii'] } },
  { entry: ['src/cli.ts'], format: 'esm', outDir: 'dist/cli', platform: 'node', fixedExtension: false, dts: false },
])
