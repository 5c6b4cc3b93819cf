import { postgresFolder } from '../support/postgres-folder'
import { vitest } from '../support/vitest'

// A copy of test/ has no cache of its own, so it is told where the server is.
const matrixEnv = (env) => ({
  TEST_DATABASE_URL: undefined,
  FRIENDLY_FULL: '1',
  POSTGRES_BIN: env.POSTGRES_BIN ?? postgresFolder(),
  ...env,
})

/** Runs the suites in a copy of test/, or in that itself. `args` are vitest's. */
export const suites = (cwd, args, env = {}, options = {}) =>
  vitest(cwd, ['--reporter=dot', ...args], matrixEnv(env), options)

export const suitesOnBun = (cwd, env = {}, args = []) => suites(cwd, ['--project=bun', ...args], env, { onBun: true })

export const projects = (...names) => names.map((name) => `--project=${name}`)
