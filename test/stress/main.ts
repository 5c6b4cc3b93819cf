// npm run stress [-- --operations 100000 --seconds 900 --seed 1 --naive]
import { parseArgs } from 'node:util'
import { stress } from './run'

const number = (value) => ({ type: 'string', default: String(value) })
const { values } = parseArgs({
  options: { operations: number(100_000), seconds: number(900), seed: number(1), naive: { type: 'boolean' } },
})
const [operations, seconds, seed] = [values.operations, values.seconds, values.seed].map(Number)

const started = Date.now()
const onProgress = (counts) => counts.kills === counts.crashes && console.log(`${counts.operations} operations`)
const { faults, ...figures } = await stress({
  operations,
  seconds,
  seed,
  naive: values.naive,
  faultEvery: 1500,
  onProgress,
})
console.log({ seed, seconds: Math.round((Date.now() - started) / 1000), ...figures })
for (const [name, found] of Object.entries(faults))
  console.log(`${name}: ${found.length}`, ...[...new Set(found)].slice(0, 5).map((text) => `\n  ${text}`))
if (figures.operations === 0 || Object.values(faults).flat().length > 0) process.exitCode = 1
