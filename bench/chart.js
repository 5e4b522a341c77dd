// The speed ratios as bars on a logarithmic scale.
import { scaleLog } from 'd3-scale'
import { ratioOf, times } from './report.js'

const [WIDTH, LABELS, TOP, ROW] = [820, 350, 56, 28]

const escape = (text) => text.replaceAll('`', '').replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)

export function chartOf(allRows) {
  const rows = allRows.filter((row) => row.section === 'peers' && row.goal >= 1)
  const x = scaleLog([1, 1.5 * Math.max(...rows.map(ratioOf))], [LABELS, WIDTH - 30]).clamp(true)
  const bottom = TOP + rows.length * ROW
  const grid = [1, 2, 5, 10, 20, 50, 100, 200, 500]
    .filter((ratio) => ratio <= x.domain()[1])
    .map((ratio) => [x(ratio).toFixed(1), ratio])
    .map(
      ([at, ratio]) =>
        `<path d="M${at} ${TOP - 4}V${bottom}" stroke="#ddd"/><text x="${at}" y="${bottom + 18}" text-anchor="middle" fill="#555">${ratio}×</text>`,
    )
  const bars = rows.map((row, index) => {
    const [y, end] = [TOP + index * ROW, Math.round(x(ratioOf(row)))]
    return [
      `<text x="${LABELS - 10}" y="${y + 16}" text-anchor="end">${escape(row.work)} <tspan fill="#666">vs ${escape(row.peer.name)}</tspan></text>`,
      `<rect x="${LABELS}" y="${y + 2}" width="${end - LABELS}" height="${ROW - 8}" fill="#2a6f97"/>`,
      `<text x="${end + 6}" y="${y + 16}" font-weight="bold">${times(ratioOf(row))}</text>`,
    ].join('')
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 34}" width="${WIDTH}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    '<text x="20" y="30" font-size="16" font-weight="bold">How many times faster than the native tool (whole process, two cores, log scale)</text>',
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n')
}
