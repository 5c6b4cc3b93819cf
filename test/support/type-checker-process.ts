import { typeErrors } from './typecheck'

process.on('message', ({ root, args }) => {
  try {
    process.send(typeErrors(root, args))
  } catch (error) {
    process.send(error.stack)
  }
})
