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
  {
    ...library,
    format: 'cjs',
    outDir: 'dist/cjs',
    // drizzle-kit loads schemas as CommonJS, and any-ascii is published as an ES module only.
    deps: { alwaysBundle: ['any-ascii'] },
    // Tools that copy or pack a project leave out folders named node_modules, so that copy goes elsewhere.
    outputOptions: { entryFileNames: ({ name }) => `${name.replace(/^.*node_modules\//, 'vendor/')}.cjs` },
    copy: { from: 'packages/core/node_modules/any-ascii/LICENSE', to: 'dist/cjs/vendor/any-ascii' },
  },
  { entry: ['src/cli.ts'], format: 'esm', outDir: 'dist/cli', platform: 'node', fixedExtension: false, dts: false },
])
