import { vitest } from '../../support/vitest'

const CONFIG = '--config=sqlite/vitest.config.ts'

/** What the workflow has time for, beside `npm test`. */
const BRIEF = ['contract-libsql', 'libsql', 'd1', 'proxy', 'proxy-batch', 'sqlite'].map((name) => `--project=${name}`)

/** Runs the suites in test/, or in a copy of that. Bun's driver needs a run of its own. */
export async function sqliteSuites(cwd, args, env = {}) {
  const onBun = (...more) => vitest(cwd, [CONFIG, ...more], env, { onBun: true })
  if (args.some((each) => each.includes('bun-sqlite'))) return onBun(...args)
  if (args[0] === 'brief')
    return (await vitest(cwd, [CONFIG, '--tags-filter=!repeat', ...BRIEF])) && onBun('--project=bun-sqlite')
  return [await vitest(cwd, [CONFIG, ...args], env), args.length > 0 || (await onBun())].every(Boolean)
}
