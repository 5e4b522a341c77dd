// Terminates each worker thread soon after it has started.
const threads = require('node:worker_threads')

threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args)
    this.once('online', () => setTimeout(() => this.terminate(), 200))
  }
}
