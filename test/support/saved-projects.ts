// Many tests start from the same pushed project, so each worker makes that once and copies it.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { inject } from 'vitest'
import { createDatabase, uniqueName } from './admin'
import { createProject } from './project'

const saved = new Map()

async function save({ root, url, disconnect }) {
  await disconnect()
  const { serverUrl, scratch, template } = inject('database')
  const folder = join(scratch, uniqueName())
  cpSync(root, folder, { recursive: true })
  // By this name, the global teardown finds it.
  const { name } = await createDatabase(serverUrl, new URL(url).pathname.slice(1), `${template}_${uniqueName()}`)
  return { folder, database: name }
}

/** The project that `make` gives, or a copy of its files and database where it has been made under this key before. */
export async function madeOnce(key, make) {
  if (!saved.has(key)) {
    const project = await make()
    saved.set(key, await save(project))
    return project
  }
  const { folder, database } = saved.get(key)
  const project = createProject()
  cpSync(folder, project.root, { recursive: true })
  return project.withDatabase(database)
}
