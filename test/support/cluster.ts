// Databases on the Citus cluster of TEST_CITUS_URL. Citus makes a database on one node only, so each needs its own.
import pg from 'pg'
import { query } from './admin'

/** Set by `npm run test:citus` alone: 'rows' for `distributedBy`, or 'schemas' for schema-based sharding. */
export const SHARDING = process.env.FRIENDLY_SHARDING
export const ON_CITUS = SHARDING !== undefined

const NODES =
  'select nodename as host, nodeport as port, groupid = 0 as "isCoordinator" from pg_dist_node where noderole = \'primary\' order by groupid'

/** The URL of each worker, for the same user and database. */
export async function workersOf(url) {
  const workers = (await query(url, NODES)).filter(({ isCoordinator }) => !isCoordinator)
  return workers.map(({ host, port }) => Object.assign(new URL(url), { hostname: host, port }).href)
}

/** Adding a worker rewrites its roles, which two databases cannot do at once. */
async function inTurn(serverUrl, work) {
  const client = new pg.Client(serverUrl)
  await client.connect()
  await client.query("select pg_advisory_lock(hashtext('drizzle-friendly tests'))")
  await work().finally(() => client.end())
}

/** Gives the coordinator's database of this name the same workers as the one of `serverUrl`. It returns what undoes that. */
export async function joinCluster(serverUrl, name) {
  const inDatabase = (url) => Object.assign(new URL(url), { pathname: `/${name}` }).href
  const workers = await workersOf(serverUrl)
  await Promise.all(workers.map((url) => query(url, `create database ${name} template template0`)))
  await Promise.all([serverUrl, ...workers].map((url) => query(inDatabase(url), 'create extension citus')))
  await inTurn(serverUrl, async () => {
    for (const { host, port, isCoordinator } of await query(serverUrl, NODES)) {
      const add = isCoordinator ? 'citus_set_coordinator_host' : 'citus_add_node'
      await query(inDatabase(serverUrl), `select ${add}($1, $2)`, [host, port])
    }
  })
  // Few shards keep the tests quick.
  await query(serverUrl, `alter database ${name} set citus.shard_count = 4`)
  return () => Promise.all(workers.map((url) => query(url, `drop database if exists ${name} with (force)`)))
}

/** Makes each schema of the app's fixture a shard, as a tenant's is. */
export async function distributeSchemas(url) {
  await query(url, `alter database ${new URL(url).pathname.slice(1)} set search_path = tenant`)
  for (const schema of ['tenant', '"Other Schema"']) await query(url, 'select citus_schema_distribute($1)', [schema])
}

/** Empties the distributed tables, whose own files on the coordinator say nothing of their rows. */
export const EMPTY_SHARDS = `do $$ declare r record; begin
  set local citus.multi_shard_modify_mode = 'sequential';
  for r in select distinct table_name from citus_shards where shard_size > 0 loop
    execute format('delete from %s', r.table_name);
  end loop;
end $$`
