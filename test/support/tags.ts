// Options for a test or a `describe`. A comment of `@module-tag`, and then the name, tags a whole file.

/** It tries a tested rule once more. `npm test` leaves it to the matrix. */
export const REPEAT = { tags: ['repeat'] }

/** PGlite cannot serve it. A test needs no such tag if it asks for a database, a URL or a connection itself. */
export const NEEDS_SERVER = { tags: ['server'] }

export const TAGS = [{ name: 'repeat' }, { name: 'server' }]
