// The option `stripHtml`. It passes over the text once, however its tags nest or fail to close.

/** These part words, as a browser shows them apart. */
const BLOCKS = new Set(
  `address article aside blockquote body br caption center dd details dialog div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li main menu nav ol option p pre section summary table tbody td tfoot
  th thead title tr ul`.split(/\s+/),
)

/** Where the next match of a pattern with the flag g ends. */
function endOf(pattern: RegExp, html: string, from: number): number | undefined {
  pattern.lastIndex = from
  return pattern.test(html) ? pattern.lastIndex : undefined
}

/** A quoted value may hold a ">". */
function endOfTag(html: string, from: number): number | undefined {
  let at = endOf(/>|=\s*["']/g, html, from)
  while (at !== undefined && html[at - 1] !== '>') {
    const closed = html.indexOf(html[at - 1] as string, at)
    at = endOf(/>|=\s*["']/g, html, closed < 0 ? at : closed + 1)
  }
  return at
}

/** Drops tags, comments, scripts and styles. A "<" that opens no tag, as in "a < b" or "x<y", is text. */
export function withoutHtml(html: string): string {
  const opening = /<(?:!--|[!?]|(\/?)([a-z][a-z\d:-]*))/gi
  let text = ''
  let at = 0
  for (let match = opening.exec(html); match; match = opening.exec(html)) {
    const [start, slash, name = ''] = match.map((part) => part?.toLowerCase())
    const isComment = start === '<!--'
    let end = isComment ? (endOf(/-->/g, html, match.index + 2) ?? html.length) : endOfTag(html, opening.lastIndex)
    if (end === undefined) break
    if (!slash && (name === 'script' || name === 'style'))
      end = endOf(new RegExp(`(?=</${name})`, 'gi'), html, end) ?? html.length
    text += html.slice(at, match.index) + (BLOCKS.has(name) ? ' ' : '')
    at = opening.lastIndex = end
  }
  return text + html.slice(at)
}
