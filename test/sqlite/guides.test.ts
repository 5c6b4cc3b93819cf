import { join } from 'node:path'
import { testGuides } from '../support/guides'

testGuides('SQLite', (project) => `file:${join(project.root, 'app.db')}`)
