import { workersOf } from '../support/cluster'

const NEEDS = `This needs a Citus cluster of a coordinator and at least two workers.
Set TEST_CITUS_URL to a superuser's URL of a database on the coordinator that has the extension and lists the workers.
The same user and password must reach each worker. It makes its own databases. See "How it is tested" in docs/citus.md.`

/** TEST_CITUS_URL. Where that is no such cluster, it says what it needs, and exits. */
export async function clusterUrl() {
  const url = process.env.TEST_CITUS_URL
  const fault = url
    ? await workersOf(url).then(
        ({ length }) => length < 2 && `The cluster has ${length} of them.`,
        (error) => `The server answered: ${error.message || error.code}`,
      )
    : 'TEST_CITUS_URL is not set.'
  if (!fault) return url
  console.error(`${NEEDS}\n${fault}`)
  process.exit(1)
}
