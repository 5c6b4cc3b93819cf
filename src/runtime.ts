export * from '../packages/drizzle/src/runtime'
