// Rollup can make a part that loads on demand wait for the module that awaits it.
import { join } from 'node:path'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { build } from 'esbuild'
import { rollup } from 'rollup'
import { rollup as rollupBeforeFix } from 'rollup-before-fix'
import { expect, test } from 'vitest'
import { node, succeeds } from '../support/commands'
import { friendlyConfig, pushedProject } from '../support/project'
import { loadModule, readPage } from '../support/recipes'
import { REPEAT } from '../support/tags'

/** It makes one call for each part that loads on demand. */
const MAIN = `import { drizzle } from 'drizzle-orm/postgres-js'
  import { friendly } from './src/db/friendly/index'
  const db = drizzle(process.env.PROJECT_URL)
  const { posts } = friendly
  async function work() {
    const results = await Promise.allSettled([
      posts.create(db, { blogId: 1, title: 'Щука &amp; 北京' }).then((row) => row.slug),
      posts.resolve(db, 'Αθήνα &amp; 北京'),
      posts.fields.slug.isAvailable(db, 'free'),
      posts.fields.number.gaps(db),
    ])
    await db.execute('truncate posts, posts_slug_history, posts_slug_counters, posts_number_counters')
    await db.$client.end()
    console.log(JSON.stringify(results.map(({ value, reason }) => (reason ? reason.code + ' ' + reason.message : value))))
  }
  if (process.argv.includes('in-function')) work()
  else await work()`
const WORKS = ['shchuka-and-bei-jing', null, true, []]
const fails = (message) => Array(4).fill(expect.stringMatching(`^INVALID_CONFIG .*${message}`))

// Spares the test most of the ten seconds.
const HURRIED = 'data:text/javascript,const every = setInterval; globalThis.setInterval = (tick) => every(tick, 30)'

test('a top-level await works, or fails with a remedy that works', REPEAT, async () => {
  const project = await pushedProject({
    'friendly.config.ts': friendlyConfig("posts: { slug: slug({ from: 'title' }), number: sequence() }"),
    'main.ts': MAIN,
  })
  const { root, env } = project
  const input = join(root, 'main.js')
  await build({
    entryPoints: [join(root, 'main.ts')],
    outfile: input,
    bundle: true,
    format: 'esm',
    packages: 'external',
  })
  const options = {
    input,
    preserveSymlinks: true,
    plugins: [nodeResolve()],
    external: [/^drizzle-orm/],
    logLevel: 'silent',
  }
  const [old, current] = [await rollupBeforeFix(options), await rollup(options)]

  let count = 0
  async function outcome(bundle, output, { flags = [], args = [] } = {}) {
    const dir = join(root, `out-${++count}`)
    await bundle.write({ dir, ...output })
    return JSON.parse((await succeeds(node([...flags, join(dir, 'main.js'), ...args], { cwd: root, env }))).stdout)
  }
  const inFunction = { args: ['in-function'] }

  expect(await outcome(current, {})).toEqual(WORKS)
  // The text tables import nothing of the first chunk, so `resolve` has nothing to wait for.
  const stuck = fails('Rollup 4.64.5').with(1, null)
  expect(await outcome(old, {}, { flags: ['--import', HURRIED] })).toEqual(stuck)
  expect(await outcome(old, {}, inFunction)).toEqual(WORKS)
  const { output: fromManual } = await loadModule(
    import.meta.dirname,
    readPage('reference/bundling.md').blocks('ts')[0],
  )
  expect(await outcome(old, fromManual)).toEqual(WORKS)
  for (const generatedCode of ['es5', 'es2015']) {
    const inlined = { inlineDynamicImports: true, generatedCode }
    expect(await outcome(current, inlined)).toEqual(fails('inlineDynamicImports'))
  }
  expect(await outcome(current, { inlineDynamicImports: true }, inFunction)).toEqual(WORKS)
})
