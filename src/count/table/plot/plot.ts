import type { Spectrum } from '../file/layout.js'
import { statsOfSpectrum } from '../stats.js'
import { findCoverage } from './coverage.js'
import type { Curve } from './panels.js'
import { element, escapeXml, INK, MUTED, shorten, text } from './svg.js'

/**
 * One curve of a plot. A `KmerTable` is one as it stands.
 *
 * @category Tables
 */
export interface SpectrumSeries {
  readonly spectrum: Spectrum
  /** Its name in the legend. */
  readonly label?: string | undefined
}

/**
 * How a spectrum is plotted.
 *
 * @category Tables
 */
export interface SpectrumPlotOptions {
  readonly title?: string | undefined
}

const WIDTH = 960
const MARGIN = 24
const AXIS_ROOM = 64
const PANEL_HEIGHT = 320
const LEGEND_COLUMNS = 5
const LEGEND_ROW_HEIGHT = 20

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000']
const DASHES = [undefined, '6 3', '2 3']

function describe(spectrum: Spectrum): string {
  const { total, distinct, unique, maxCount } = statsOfSpectrum(spectrum, {})
  if (total === 0) return 'No k-mers'
  const [all, different, most] = [total, distinct, maxCount].map((value) => value.toLocaleString('en-US'))
  return `${all!} k-mers  ·  ${different!} distinct  ·  ${((100 * unique) / distinct).toFixed(1)}% of them seen once  ·  highest count ${most!}`
}

const legend = (series: readonly SpectrumSeries[], curves: readonly Curve[], top: number): string[] =>
  curves.flatMap(({ color, dashes }, index) => {
    const x = MARGIN + ((index % LEGEND_COLUMNS) * (WIDTH - 2 * MARGIN)) / LEGEND_COLUMNS
    const y = top + Math.floor(index / LEGEND_COLUMNS) * LEGEND_ROW_HEIGHT
    return [
      element('line', {
        x1: x,
        x2: x + 20,
        y1: y - 4,
        y2: y - 4,
        stroke: color,
        'stroke-width': 2.5,
        'stroke-dasharray': dashes,
      }),
      text(shorten(series[index]!.label ?? `table ${index + 1}`, 22), x + 26, y),
    ]
  })

/**
 * A self-contained SVG picture of one spectrum or several, on logarithmic axes. Where reads show a peak of coverage,
 * a second panel shows it on linear axes, with the valley below which k-mers are mostly errors.
 *
 * @category Tables
 */
export async function plotSpectrum(
  spectra: SpectrumSeries | readonly SpectrumSeries[],
  { title = 'K-mer spectrum' }: SpectrumPlotOptions = {},
): Promise<string> {
  const { coveragePanel, wholePanel } = await import('./panels.js')
  const series = [spectra].flat()
  const curves = series.map(({ spectrum }, index) => ({
    spectrum,
    coverage: findCoverage(spectrum),
    color: COLORS[index % COLORS.length]!,
    dashes: DASHES[Math.floor(index / COLORS.length) % DASHES.length],
  }))
  const top = 82 + LEGEND_ROW_HEIGHT * Math.max(Math.ceil(series.length / LEGEND_COLUMNS), 1)
  const height = top + PANEL_HEIGHT + 60
  const panels = curves.some((curve) => curve.coverage) ? [coveragePanel, wholePanel] : [wholePanel]
  const panelWidth = (WIDTH - MARGIN) / panels.length
  const boxAt = (index: number) => ({
    left: MARGIN + index * panelWidth + AXIS_ROOM,
    right: (index + 1) * panelWidth - 4,
    top,
    bottom: top + PANEL_HEIGHT,
  })
  const style = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12, fill: INK }
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width: WIDTH,
      height,
      viewBox: `0 0 ${WIDTH} ${height}`,
      role: 'img',
      ...style,
    },
    element('title', {}, escapeXml(title)),
    element('rect', { width: WIDTH, height, fill: '#fff' }),
    text(shorten(title, 90), MARGIN, 34, { 'font-size': 18, 'font-weight': 600 }),
    ...(series.length === 1
      ? [text(describe(series[0]!.spectrum), MARGIN, 56, { fill: MUTED, 'font-size': 13 })]
      : legend(series, curves, 58)),
    ...panels.flatMap((panel, index) => panel(curves, boxAt(index))),
  )
}
