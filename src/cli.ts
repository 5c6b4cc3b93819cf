import { version } from '../package.json'
import { main } from '../packages/cli/src/index'

await main(process.argv, version)
