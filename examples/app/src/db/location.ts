/** A PostgreSQL URL, or a PGlite folder. The example has its own variable, so that it never meets your real database. */
export const location = process.env.EXAMPLE_DATABASE_URL ?? './.data'
export const onServer = /^postgres(ql)?:/.test(location)
