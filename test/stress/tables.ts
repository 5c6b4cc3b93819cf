// The tables that a run writes, and what sets each apart.

/** Both fixtures have these: `stress` for one server, and `tenants` for Citus. */
export const COMMON_TABLES = {
  tickets: {},
  posts: {},
  users: { namespace: 'handles' },
  teams: { namespace: 'handles', softDeletes: true },
  topics: { isTree: true, deletes: 'never' },
}

/** Citus takes no triggers, so the rest are for one server. See fixtures/stress/app.sql. */
export const ALL_TABLES = {
  ...COMMON_TABLES,
  shops: { namespace: 'names', deletes: 'never' },
  clubs: { namespace: 'names', deletes: 'announced' },
  guilds: { namespace: 'names', deletes: 'never' },
  notes: { deletes: 'never' },
  brands: { softDeletes: true, hasAlias: true },
  pages: { deletes: 'announced', takesPlainSql: true },
  articles: { deletes: 'never', isBackfilled: true },
}

/** Tables that give the same answer share their slugs. */
export const spaceOf = (name) => ALL_TABLES[name].namespace ?? name
