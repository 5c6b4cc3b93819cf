const form = document.querySelector('form[data-preview]')
let latest = 0

form?.addEventListener('input', async () => {
  const turn = ++latest
  const response = await fetch(`${form.dataset.preview}?${new URLSearchParams(new FormData(form))}`)
  const { slug, error } = await response.json()
  // Answers can arrive out of order.
  if (turn !== latest) return
  form.querySelector('output').textContent = slug ?? ''
  form.querySelector('.error').textContent = error ?? ''
})
