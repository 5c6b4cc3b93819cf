// Neon's SQL over HTTP, as its clients ask for it: rows as arrays of texts.
import { runAsText } from './backend'

async function answer(client, { query, params }) {
  const { fields, rows, rowCount, command } = await runAsText(client, query, params)
  return { fields, rows, rowCount, command, rowAsArray: true }
}

async function answerAll(client, queries) {
  const results = []
  await client.query('begin')
  try {
    for (const query of queries) results.push(await answer(client, query))
  } finally {
    // After an error, this rolls back.
    await client.query('commit')
  }
  return { results }
}

export const neonHttp = (backend) => ({
  '/sql': (request, headers) =>
    backend
      .using(headers['neon-connection-string'], (client) =>
        request.queries ? answerAll(client, request.queries) : answer(client, request),
      )
      .then(
        (body) => ({ body }),
        (error) => ({ status: 400, body: { ...error, message: error.message } }),
      ),
})
