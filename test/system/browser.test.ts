// The demo page in real Chromium. It leaves a screenshot as build/browser.png.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { chromium } from 'playwright-core'
import { countKmers, KmerTable } from 'polymeric'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { bash } from '../support/debian.js'
import { seededLetters, seededReads } from '../support/random.js'
import { fastq } from '../support/sequences.js'

const ROOT = new URL('../../', import.meta.url)

let browser
beforeAll(async () => {
  bash('npm run -s demo', [], { cwd: ROOT })
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? bash('command -v chromium').trim(),
  })
})
afterAll(() => browser?.close())

async function openPage() {
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 } })
  const requests = []
  page.on('request', (request) => requests.push(request.url()))
  await page.goto(new URL('examples/browser/index.html', ROOT).href)
  return { page, requests }
}

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name))
      return transfer
    },
    [name, bytes.toString('base64')],
  )
  await page.dispatchEvent('#drop', 'drop', { dataTransfer })
}

async function totalsOn(page) {
  await page.waitForSelector('#result')
  const cells = await page.$$eval('dd', (all) =>
    all.map(({ id, textContent }) => [id, Number(textContent.replaceAll(',', ''))]),
  )
  return Object.fromEntries(cells)
}

it('counts a dropped gzipped FASTQ in a worker, with a moving bar, and sends nothing anywhere', async () => {
  const { page, requests } = await openPage()
  const reads = seededReads(seededLetters(150_000, 1), 30_000, 150)
  const text = fastq(reads)
  await page.evaluate(() => {
    const bar = document.getElementById('progress')
    globalThis.positions = new Set()
    new MutationObserver(() => globalThis.positions.add(bar.position)).observe(bar, { attributes: true })
  })
  const worker = page.waitForEvent('worker')
  await drop(page, 'reads.fq.gz', gzipSync(text))
  await worker

  expect(await totalsOn(page)).toEqual({ records: 30_000, ...KmerTable.stats(countKmers(reads, { k: 21 })) })
  expect(await page.evaluate(() => globalThis.positions.size)).toBeGreaterThan(3)
  expect(await page.$eval('#plot', (image) => image.decode().then(() => image.naturalWidth))).toBeGreaterThan(
    0,
  )
  expect(requests.filter((url) => !/^(?:file|blob|data):/.test(url))).toEqual([])
  await page.screenshot({ path: fileURLToPath(new URL('build/browser.png', ROOT)), fullPage: true })
})

it('counts a chosen FASTA file, and again when k changes', async () => {
  const { page } = await openPage()
  await page.setInputFiles('#file', fileURLToPath(new URL('examples/data/plasmid.fa', ROOT)))
  expect(await totalsOn(page)).toMatchObject({ records: 1, total: 2980 })
  await page.fill('#k', '64')
  await page.press('#k', 'Enter')
  expect(await totalsOn(page)).toMatchObject({ records: 1, total: 2937 })
})

it("shows a fault, and a file's name, as text", async () => {
  const { page } = await openPage()
  await drop(page, '<b>cut.fq.gz', gzipSync('@a\nACGT\n+\nIIII\n').subarray(0, -4))
  await page.waitForSelector('#status.failed')
  expect(await page.textContent('#status')).toMatch(/^<b>cut\.fq\.gz: .*cut short/)
  expect(await page.isHidden('#result')).toBe(true)
})
