// Runs the built CLI once for each message, and keeps its modules loaded in between.
import { pathToFileURL } from 'node:url'

const [entry, mark] = process.argv.slice(2)
const { exit } = process
let runs = 0

process.on('disconnect', () => exit())
process.on('message', async ({ args, cwd, env }) => {
  process.chdir(cwd)
  for (const name of Object.keys(process.env)) delete process.env[name]
  Object.assign(process.env, env)
  process.argv = [process.execPath, entry, ...args]

  let code
  process.exit = (given) => {
    code = given
  }
  // The query makes Node run the entry again, but not what it imports.
  await import(`${pathToFileURL(entry)}?run=${runs++}`)

  for (const stream of [process.stdout, process.stderr]) stream.removeAllListeners('error').write(`${mark}${code}\n`)
})
