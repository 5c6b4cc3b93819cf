import { expect, test } from 'vitest'
import { Slugger } from '../slugger'
import { toSlug } from '../to-slug'
import { loadAllTables } from './all-tables'

loadAllTables()
const [FRENCH, UNICODE] = [{ language: 'fr' }, { unicode: true }]

test.each([
  ['1½ cups of flour', {}, '1-1-2-cups-of-flour', '11-2-cups-of-flour'],
  ['2&frac34; in, 1\u2060¼', {}, '2-3-4-in-1-1-4', '23-4-in-11-4'],
  ['10²³ m² of H₂O', {}, '10-23-m2-of-h2o', '1023-m2-of-h2o'],
  ['1¹⁄₂ ①②3', {}, '1-1-2-1-2-3', '11-2-123'],
  ["L'hiver d’Émile", FRENCH, 'l-hiver-d-emile', 'lhiver-demile'],
  ["McDonald's à 1'000 m d'ici", FRENCH, 'mcdonalds-a-1000-m-d-ici', 'mcdonalds-a-1000-m-dici'],
  ["«Joe's» Joe's… Joe's\u00a0!", FRENCH, 'joes-joes-joes', 'joes-joes-joes'],
  ["Dell'arte, l'11", { language: 'it-CH' }, 'dell-arte-l-11', 'dellarte-l11'],
  ['L&#39;Hospitalet', { language: 'ca' }, 'l-hospitalet', 'lhospitalet'],
  ["L'hiver", {}, 'lhiver', 'lhiver'],
  ['ㅋㅋㅠㅠ', UNICODE, 'ㅋㅋㅠㅠ', 'ㅋㅋㅠㅠ'.normalize('NFKC')],
  ['\uffbb\uffd7 և', UNICODE, 'ㅋㅠ-և', '큐-եւ'],
])('%s, today and in 0.2.0', (text, options, today, before) => {
  expect(toSlug(text, options)).toBe(today)
  expect(new Slugger(options, {}).bases([text], 2)).toEqual([before])
})

test.each([
  ['Growing <i>Ficus lyrata</i> indoors', 'growing-ficus-lyrata-indoors'],
  ['H<SUB>2</SUB>O<br/>un<b>believ</b>able<p>One</p><li>Two', 'h2o-unbelievable-one-two'],
  ['a<!-- <b> c -->d<!-->e<!DOCTYPE html><?x y?>f<!-- open', 'adef'],
  ["<a title=\"x > y\" alt='>' b=it's>Link</a>", 'link'],
  ['<style>p { }</style>a<script>if (a<b) "</p>"</SCRIPT >b', 'ab'],
  ['1 < 2 > 0, I <3 x<y', '1-2-0-i-3-x-y'],
  ['The &lt;div&gt; tag', 'the-div-tag'],
])('stripHtml: %s', (text, slug) => expect(toSlug(text, { stripHtml: true })).toBe(slug))

test.each(['<b>', '<a href="', '<a x="">', '<!--', '<script>x</script>', '<', '<a =  '])(
  'stripHtml gets through a megabyte of %s',
  (piece) => {
    expect(toSlug(`Start ${piece.repeat(2 ** 20 / piece.length)}`, { stripHtml: true })).toMatch(/^start/)
  },
)

test.each([
  ['API v2.4, api_keys', {}, 'api-v2.4-api_keys'],
  ['.net... __init__ a._b end.', {}, 'net-init-a-b-end'],
  ['Café.été 北.京', {}, 'cafe.ete-bei-jing'],
  ['Café.été 北.京', UNICODE, 'café.été-北.京'],
  ['a+b a~b', {}, 'a-b-a-b'],
  ['v10.20.30', { maxLength: 7 }, 'v10.20'],
])('keepCharacters: %s', (text, options, slug) => expect(toSlug(text, { ...options, keepCharacters: '._' })).toBe(slug))

test('keepCharacters takes no other character', () => {
  expect(() => toSlug('a', { keepCharacters: '/]' })).toThrow(/Pass some of/)
})

test('normalize gets the whole text', () => {
  const normalize = (text, builtIn) => builtIn(text.replace(/<[^>]*>/g, ''))
  expect(new Slugger({ normalize }, {}).bases([`<img src="${'x'.repeat(3000)}">Late`])).toEqual(['late'])
})

test.each([
  [
    ['Northern Valley Amateur Rowing Club', 'Northern Valley Amateur Rowing Club (Leeds, 1887)'],
    'northern-valley-leeds-1887',
  ],
  [
    ['Northern Valley Amateur Rowing Club Home', 'Northern Valley Amateur Rowing Club NV2'],
    'northern-valley-amateur-nv2',
  ],
  [['x'.repeat(5000), `${'x'.repeat(5000)} 7`], `${'x'.repeat(28)}-7`],
  [['Club', 'Club of the Northern Valley and its Rowers'], 'club-of-the-northern-valley'],
])('a long candidate keeps its own end: %#', (texts, base) => {
  expect(new Slugger({ maxLength: 30 }, {}).bases(texts)[1]).toBe(base)
})

test('the rules apply to such a candidate once', () => {
  const texts = ['Northern Valley Amateur Rowing Club', 'Northern Valley Amateur Rowing Club NV1']
  const candidate = (options) => new Slugger({ maxLength: 30, ...options }, {}).bases(texts)[1]
  expect(candidate({ replace: { '-': ' to ' } })).toBe('northern-valley-amateur-nv1')
  expect(candidate({ normalize: (text, builtIn) => `p-${builtIn(text)}` })).toBe('p-northern-valley-amateur-nv1')
})
