// Every table at once, for a synchronous driver, which cannot wait for one to load.
import * as alphabets from './alphabets'
import * as entities from './entities'
import * as firstRelease from './first-release'
import * as html from './html'
import * as scripts from './scripts'
import { provideTables } from './tables'

export const loadAllTables = (): void => provideTables({ alphabets, scripts, entities, html, firstRelease })
