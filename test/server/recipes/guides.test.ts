// @module-tag server
import { testGuides } from '../../support/guides'

testGuides('PostgreSQL', async (project) => (await project.withDatabase()).url)
