// The worker's script comes as text, because a page opened from disk may not start a worker from a file.
import workerSource from 'worker-source'

const element = (id) => document.getElementById(id)
const urlOf = (text, type) => URL.createObjectURL(new Blob([text], { type }))
const workerUrl = urlOf(workerSource, 'text/javascript')

let worker
let chosen

function finish(status, hasFailed = false) {
  worker?.terminate()
  element('progress').hidden = true
  element('status').textContent = status
  element('status').classList.toggle('failed', hasFailed)
}

function showProgress({ stage, done, total }) {
  Object.assign(element('progress'), { hidden: false, max: total, value: done })
  element('status').textContent = `${stage}…`
}

function showResult({ totals, svg }, seconds) {
  for (const [name, value] of Object.entries(totals)) element(name).textContent = value.toLocaleString('en')
  URL.revokeObjectURL(element('plot').src)
  element('plot').src = urlOf(svg, 'image/svg+xml')
  element('result').hidden = false
  if (totals.total > 0) finish(`Counted ${chosen.name} in ${seconds.toFixed(1)} s`)
  else finish(`${chosen.name} has no k-mers: is it protein, or shorter than k?`, true)
}

function count(file) {
  if (!file) return
  chosen = file
  finish('')
  element('result').hidden = true
  showProgress({ stage: 'reading', done: 0, total: 1 })
  const start = performance.now()
  worker = new Worker(workerUrl)
  worker.onerror = ({ message }) => finish(message, true)
  worker.onmessage = ({ data }) => {
    if (data.progress) showProgress(data.progress)
    else if (data.error) finish(data.error, true)
    else showResult(data, (performance.now() - start) / 1000)
  }
  worker.postMessage({ file, k: element('k').valueAsNumber })
}

element('file').onchange = ({ target }) => count(target.files[0])
element('k').onchange = () => count(chosen)
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault()
    element('drop').classList.toggle('over', type === 'dragover')
    if (type === 'drop') count(event.dataTransfer.files[0])
  })
}
finish('')
