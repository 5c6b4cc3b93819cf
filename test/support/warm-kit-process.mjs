// Runs drizzle-kit's own program from its top for each message. Only the compiled code and the packages are kept.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import Module, { createRequire } from 'node:module'
import { Socket } from 'node:net'
import { dirname } from 'node:path'

const [entry, mark] = process.argv.slice(2)
const { exit, stdout, stderr } = process
const require = createRequire(entry)

function compile() {
  const module = new Module(entry)
  const source = readFileSync(entry, 'utf8').replace(/^#!.*/, '')
  module._compile(`module.exports = function (exports, require, module, __filename, __dirname) {${source}\n}`, entry)
  return () => module.exports({}, require, { exports: {} }, entry, dirname(entry))
}

const program = compile()
const resolveFilename = Module._resolveFilename
const extensions = Object.getOwnPropertyDescriptors(Module._extensions)

/** drizzle-kit hooks its loader into `require`, for the project's own tsconfig.json. */
function forgetProject() {
  Module._resolveFilename = resolveFilename
  for (const name of Object.getOwnPropertyNames(Module._extensions)) delete Module._extensions[name]
  Object.defineProperties(Module._extensions, extensions)
  Module._pathCache = Object.create(null)
  for (const path of Object.keys(require.cache)) if (!path.includes('node_modules')) delete require.cache[path]
}

const sockets = []
const { connect } = Socket.prototype
Socket.prototype.connect = function (...args) {
  sockets.push(this)
  return connect.apply(this, args)
}

let code

/** After an exit, a program has no connections and says nothing more. */
function end(given) {
  code ??= given
  for (const socket of sockets.splice(0)) socket.destroy()
  stdout.write = stderr.write = () => true
}

process.exit = (given = 0) => {
  end(given)
  throw new Error('The program has exited.')
}

process.on('uncaughtException', (error) => {
  console.error(error)
  end(1)
})

process.on('disconnect', () => exit())
process.on('message', async ({ args, cwd, env }) => {
  process.chdir(cwd)
  for (const name of Object.keys(process.env)) delete process.env[name]
  Object.assign(process.env, env)
  process.argv = [process.execPath, entry, ...args]
  code = undefined

  // A command is over once it leaves Node nothing to wait for.
  process.channel.unref()
  setImmediate(program)
  await once(process, 'beforeExit')
  process.channel.ref()

  forgetProject()
  for (const stream of [stdout, stderr]) {
    delete stream.write
    stream.write(`${mark}${code ?? process.exitCode ?? 0}\n`)
  }
  process.exitCode = undefined
})
