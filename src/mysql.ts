export * from '../packages/drizzle/src/mysql-runtime'
