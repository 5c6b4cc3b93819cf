import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { AWKWARD_PREFIX } from '../fixtures/app/friendly.config'
import { driver, expectCode, failure, friendly, ON_PORTABLE, pluck, range, schema, useDatabase } from '../support/app'

const t = useDatabase()

describe('encoded', () => {
  test('a row from plain SQL has its code at once', async () => {
    expect(await t.column('insert into parts default values returning mark')).toEqual(['aaaaaaaab'])
    expect(await t.query('insert into numerals (id) values (1928) returning decimal, awkward')).toEqual([
      { decimal: 'O-1928', awkward: `O${AWKWARD_PREFIX}\\é'a` },
    ])
  })

  test.each([
    ['numerals', 2n ** 31n - 1n],
    // Drizzle 0.x reads a bigint from the Data API by way of a number.
    ['bigNumerals', 2n ** (driver.isDataApi ? 53n : 63n) - 1n],
  ])('encode and decode agree with the database in %s', async (table, top) => {
    const edges = [8n, 10n, 16n, 28n, 32n, 58n].flatMap((base) =>
      range(21).flatMap((power) => [base ** BigInt(power) - 1n, base ** BigInt(power)]),
    )
    const sampled = fc.sample(fc.bigInt({ min: 0n, max: top }), { seed: 1, numRuns: 200 })
    const ids = [...new Set([0n, 1n, top - 1n, top, ...edges, ...sampled])].filter((id) => id <= top)
    const rows = await friendly[table].createMany(
      t.db,
      ids.map((id) => ({ id: table === 'numerals' ? Number(id) : id })),
    )
    for (const [key, { encode, decode }] of Object.entries(friendly[table].fields)) {
      expect(rows.map((row) => encode(row.id))).toEqual(pluck(rows, key))
      expect(rows.map((row) => decode(row[key]))).toEqual(pluck(rows, 'id'))
    }
  })

  test('a negative source fails clearly', async () => {
    await expectCode(friendly.numerals.create(t.db, { id: -5 }), 'INVALID_VALUE', /negative/)
    await expectCode(() => friendly.numerals.fields.hex.encode(-5), 'INVALID_VALUE')
    expect((await failure(t.query('insert into numerals (id) values (-5000)'))).message).toMatch(/negative_source/)
  })

  test('scramble is one to one over its whole space, shows no constant step, and fails past it', async () => {
    const codes = await t.column('insert into badges (id) select generate_series(0, 999) returning code')
    expect([...codes].sort()).toEqual(range(1000, 0).map((n) => `BG${String(n).padStart(3, '0')}`))
    const steps = codes.slice(1).map((code, i) => (Number(code.slice(2)) - Number(codes[i].slice(2)) + 1000) % 1000)
    expect(new Set(steps).size).toBeGreaterThan(400)
    await expectCode(friendly.badges.create(t.db, { id: 1000 }), 'EXHAUSTED', /capacity/)
  })

  test('the raw key finds nothing unless findById is on', async () => {
    await friendly.parts.create(t.db, {})
    const badge = await friendly.badges.create(t.db, {})
    expect(await friendly.parts.find(t.db, '1')).toBeUndefined()
    expect(await friendly.badges.resolve(t.db, '1')).toMatchObject({ param: badge.code, via: 'id' })
    expect(await friendly.parts.resolve(t.db, ' AAAAAAAAB ')).toMatchObject({ param: 'aaaaaaaab', redirect: true })
  })
})

describe('random', () => {
  const tokens = (count) => range(count).map(() => ({ accountId: 1 }))

  test("is the column's default, and serves as a key that others point at", async () => {
    const [plain] = await t.db.insert(schema.organizations).values({ name: 'Plain' }).returning()
    const organization = await friendly.organizations.create(t.db, { name: 'Acme' })
    for (const { id } of [plain, organization]) expect(id).toMatch(/^ORG-[0-9A-F]{6}$/)
    await friendly.members.create(t.db, { organizationId: organization.id })
    await friendly.organizations.update(t.db, organization.id, { name: 'Acme Two' })
    expect(await friendly.organizations.find(t.db, 'acme', { by: 'slug' })).toMatchObject({
      id: organization.id,
      slug: 'acme-two',
    })
  })

  test('collisions are retried unseen, use up no number, and end in EXHAUSTED', async () => {
    await friendly.tokens.createMany(t.db, tokens(900))
    for (const values of tokens(30)) await friendly.tokens.create(t.db, values)
    await t.db.transaction(async (tx) => {
      for (const values of tokens(30)) await friendly.tokens.create(tx, values)
      await friendly.tokens.createMany(tx, tokens(40))
    })
    expect(await t.column('select number from tokens order by id')).toEqual(range(1000))
    const sent = await t.statements(() =>
      expectCode(friendly.tokens.create(t.db, { accountId: 1 }), 'EXHAUSTED', /Raise length/),
    )
    expect(sent.length).toBeLessThan(ON_PORTABLE ? 20 : 10)
    await expectCode(friendly.tokens.createMany(t.db, tokens(2)), 'EXHAUSTED')
  })

  test('a code in the values is kept, and never swapped for another', async () => {
    expect(await friendly.tokens.create(t.db, { accountId: 1, code: '007' })).toMatchObject({ code: '007' })
    await expectCode(friendly.tokens.create(t.db, { accountId: 1, code: '007' }), 'INVALID_VALUE', /in use/)
  })

  test("with neverReuse, a deleted row's code never comes back", async () => {
    const codes = pluck(await friendly.vouchers.createMany(t.db, [{}, {}, {}]), 'code')
    for (const i of range(7)) {
      await t.db.delete(schema.vouchers)
      codes.push(
        (
          await (i % 2
            ? friendly.vouchers.create(t.db, {})
            : t.db.transaction((tx) => friendly.vouchers.create(tx, {})))
        ).code,
      )
    }
    expect(codes.sort().join('')).toBe('0123456789')
    await expectCode(friendly.vouchers.create(t.db, {}), 'EXHAUSTED')
  })
})

test('uuid gives version 7 or 4, and a TypeID under a prefix', async () => {
  const { id: organizationId } = await friendly.organizations.create(t.db, { name: 'a' })
  const member = await friendly.members.create(t.db, { organizationId })
  const device = await friendly.devices.create(t.db, {})
  expect([member.id[14], device.key[14]]).toEqual(['7', '4'])
  expect(friendly.members.toParam({ id: '01890a5d-ac96-774b-bcce-b302099a8057' })).toBe(
    'member_01h455vb4pex5vsknk084sn02q',
  )
  expect(await friendly.members.find(t.db, friendly.members.toParam(member))).toEqual(member)
  expect(await friendly.members.find(t.db, member.id)).toBeUndefined()
  expect(await friendly.devices.resolve(t.db, device.key.toUpperCase(), { by: 'key' })).toMatchObject({
    param: device.key,
    redirect: true,
  })
})

test('lookup finds a row in any table, however its code is typed', async () => {
  const organization = await friendly.organizations.create(t.db, { name: 'a' })
  const member = await friendly.members.create(t.db, { organizationId: organization.id })
  const device = await friendly.devices.create(t.db, { serial: 'DEV 0011ABCDEF' })
  const numeral = await friendly.numerals.create(t.db, { id: 1928 })
  expect(await friendly.lookup(t.db, ` ${organization.id.toLowerCase()}\n`)).toEqual({
    table: 'organizations',
    row: organization,
  })
  expect(await friendly.lookup(t.db, friendly.members.toParam(member).toUpperCase())).toEqual({
    table: 'members',
    row: member,
  })
  expect(await friendly.lookup(t.db, 'dev oOlIabcdef')).toEqual({ table: 'devices', row: device })
  expect(await friendly.lookup(t.db, numeral.awkward)).toEqual({ table: 'numerals', row: numeral })
  for (const code of ['', 'ORG-', 'O-01928', 'member_zzz', 'nothing', null])
    expect(await friendly.lookup(t.db, code)).toBeUndefined()
})

describe('selfHealing', () => {
  const { articles, notes } = friendly

  test('wrong words redirect to the right ones, and slugs need no suffix', async () => {
    await articles.create(t.db, { title: 'Right words' })
    const row = await articles.create(t.db, { title: 'Right words' })
    const param = `right-words-${row.code}`
    expect(articles.toParam(row)).toBe(param)
    expect(await articles.resolve(t.db, param)).toMatchObject({ row, redirect: false })
    for (const typed of [`wrong-words-${row.code}`, row.code])
      expect(await articles.resolve(t.db, typed)).toMatchObject({ row, param, redirect: true })
    for (const typed of ['right-words', '2']) expect(await articles.find(t.db, typed)).toBeUndefined()
    await articles.update(t.db, row.id, { title: 'Later' })
    expect(await articles.resolve(t.db, param)).toMatchObject({ param: `later-${row.code}`, redirect: true })
  })

  test('digits in the words are not the key', async () => {
    const [, second] = await notes.createMany(t.db, [{ title: 'a' }, { title: 'Top 1' }])
    expect(await notes.resolve(t.db, 'top-1-2')).toMatchObject({ row: second, redirect: false })
  })
})

test('a label shows the code that its row got, after any collision', async () => {
  for (const _ of range(10)) {
    const { code, number, numberLabel } = await friendly.labelled.create(t.db, {})
    expect(numberLabel).toBe(`${code}/${number}`)
  }
})

test('toParam gives the parameter of any field', async () => {
  const row = await friendly.organizations.create(t.db, { name: 'Acme' })
  expect(['id', 'slug', 'primaryKey'].map((by) => friendly.organizations.toParam(row, { by }))).toEqual([
    row.id,
    'acme',
    row.id,
  ])
})

test('a slug heals by a scoped number, also after a move', async () => {
  const scope = { accountId: 1, projectId: 2 }
  const { id } = await friendly.healed.create(t.db, { ...scope, title: 'A' })
  const row = await friendly.healed.update(t.db, id, { accountId: 2 })
  expect(await friendly.healed.resolve(t.db, 'a-1', { scope })).toMatchObject({ row, redirect: true })
  expect(await friendly.healed.find(t.db, 'a-1', { scope: { ...scope, projectId: 3 } })).toBeUndefined()
})
