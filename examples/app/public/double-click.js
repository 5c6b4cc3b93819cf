// The second half of a double click can land on the next page, where another button may be under the pointer.
addEventListener('click', (event) => {
  if (event.detail > 1 && event.target.closest('a, button')) event.preventDefault()
})
