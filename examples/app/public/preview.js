const form = document.querySelector('form[data-preview]')
let latest = 0

/** Gives `{ slug }` or `{ error }`, also when the server fails, is slow, or cannot be reached. */
async function preview() {
  try {
    const body = new URLSearchParams(new FormData(form))
    const response = await fetch(form.dataset.preview, { method: 'POST', body, signal: AbortSignal.timeout(5000) })
    if (!response.ok) throw new Error(`The server answered ${response.status}.`)
    return await response.json()
  } catch {
    return { error: 'The preview failed. The post still gets a slug when you publish it.' }
  }
}

form?.addEventListener('input', async () => {
  const turn = ++latest
  const { slug, error } = await preview()
  // Answers can arrive out of order.
  if (turn !== latest) return
  form.querySelector('output').textContent = slug ?? ''
  form.querySelector('.error').textContent = error ?? ''
})
