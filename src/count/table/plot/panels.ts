import { scaleLinear, scaleLog } from 'd3-scale'
import { area, line } from 'd3-shape'
import type { Spectrum } from '../file/layout.js'
import type { Coverage } from './coverage.js'
import { element, GRID, INK, MUTED, text } from './svg.js'

export interface Curve {
  readonly spectrum: Spectrum
  readonly coverage: Coverage | undefined
  readonly color: string
  readonly dashes: string | undefined
}

interface Box {
  readonly left: number
  readonly right: number
  readonly top: number
  readonly bottom: number
}

interface Axis {
  readonly place: (value: number) => number
  readonly ticks: readonly number[]
}

const compact = (value: number): string =>
  value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 })

function frame({ left, right, top, bottom }: Box, heading: string, x: Axis, y: Axis): string[] {
  const middle = { 'text-anchor': 'middle' }
  return [
    text(heading, left, top - 14, { 'font-size': 13, 'font-weight': 600 }),
    ...y.ticks.flatMap((tick) => [
      element('line', { x1: left, x2: right, y1: y.place(tick), y2: y.place(tick), stroke: GRID }),
      text(compact(tick), left - 8, y.place(tick) + 4, { 'text-anchor': 'end', fill: MUTED }),
    ]),
    ...x.ticks.flatMap((tick) => [
      element('line', { x1: x.place(tick), x2: x.place(tick), y1: bottom, y2: bottom + 5, stroke: MUTED }),
      text(compact(tick), x.place(tick), bottom + 19, { ...middle, fill: MUTED }),
    ]),
    element('line', { x1: left, x2: right, y1: bottom, y2: bottom, stroke: MUTED }),
    text('Times seen', (left + right) / 2, bottom + 40, middle),
    text('Distinct k-mers', 0, 0, {
      ...middle,
      transform: `translate(${left - 52} ${(top + bottom) / 2}) rotate(-90)`,
    }),
  ]
}

const largest = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, value), 1)

const stroke = ({ color, dashes }: Curve, path: string | null): string =>
  element('path', {
    d: path ?? '',
    fill: 'none',
    stroke: color,
    'stroke-width': 1.8,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dashes,
  })

/** Linear axes, fitted to the peak of coverage. The k-mers from errors, which dwarf it, run off the top. */
export function coveragePanel(curves: readonly Curve[], box: Box): string[] {
  const coverages = curves.flatMap((curve) => curve.coverage ?? [])
  const x = scaleLinear([0, 2.5 * largest(coverages.map(({ peak }) => peak))], [box.left, box.right]).nice(8)
  const y = scaleLinear(
    [0, 1.2 * largest(coverages.map(({ height }) => height))],
    [box.bottom, box.top],
  ).nice(6)
  const point = ([count, distinct]: readonly [number, number]): [number, number] => [
    x(count),
    Math.max(y(distinct), -1e4),
  ]

  const drawn = curves.flatMap((curve) => {
    const distinctAt = new Map(curve.spectrum)
    const points = Array.from({ length: x.domain()[1]! }, (_, index) =>
      point([index + 1, distinctAt.get(index + 1) ?? 0]),
    )
    const shade = (from: number, to: number, fill: string) =>
      element('path', {
        d:
          area()
            .y0(box.bottom)
            .y1(([, top]) => top)
            .digits(1)(points.slice(from, to)) ?? '',
        fill,
        opacity: 0.18,
      })
    const valley = curves.length === 1 ? curve.coverage?.valley : undefined
    const shades =
      valley === undefined ? [] : [shade(0, valley, MUTED), shade(valley - 1, points.length, curve.color)]
    return [...shades, stroke(curve, line().digits(1)(points))]
  })

  const notes = (curves.length === 1 ? coverages : []).flatMap(({ valley, peak, height }) => [
    element('line', {
      x1: x(valley),
      x2: x(valley),
      y1: box.top,
      y2: box.bottom,
      stroke: MUTED,
      'stroke-dasharray': '3 3',
    }),
    text(`valley at ${valley}`, x(valley) + 6, box.top + 14, { fill: MUTED }),
    element('circle', { cx: x(peak), cy: y(height), r: 3.5, fill: INK }),
    text(`peak at ${peak}`, x(peak) + 10, y(height) - 4, { 'font-weight': 600 }),
  ])

  // A nested picture clips its content without an id, which would clash if a page held two plots.
  const [width, height] = [box.right - box.left, box.bottom - box.top]
  const window = {
    x: box.left,
    y: box.top,
    width,
    height,
    viewBox: `${box.left} ${box.top} ${width} ${height}`,
  }
  const axes = frame(
    box,
    'Coverage',
    { place: x, ticks: x.ticks(8).filter(Number.isInteger) },
    { place: y, ticks: y.ticks(6) },
  )
  return [...axes, element('svg', window, ...drawn), ...notes]
}

function logAxis(most: number, start: number, end: number): Axis {
  const decades = Math.max(Math.ceil(Math.log10(most)), 1)
  const powers = Array.from({ length: decades + 1 }, (_, power) => 10 ** power)
  return {
    place: scaleLog([1, 10 ** decades], [start, end]),
    ticks: powers.filter((_, power) => decades <= 8 || power % 2 === 0),
  }
}

/** Keeps points at 1 clear of the axes. */
const INSET = 10

/** Points of fewer k-mers are noise, and a line through them would only scribble. */
const LEAST_JOINED = 3

/** Every count, on logarithmic axes. */
export function wholePanel(curves: readonly Curve[], box: Box): string[] {
  const rows = curves.flatMap((curve) => curve.spectrum)
  const x = logAxis(largest(rows.map(([count]) => count)), box.left + INSET, box.right)
  const y = logAxis(largest(rows.map(([, distinct]) => distinct)), box.bottom - INSET, box.top)
  const size = rows.length < 40 ? 6 : 3
  const drawn = curves.flatMap((curve) => {
    const { spectrum, color } = curve
    const points = spectrum.map(([count, distinct]): [number, number] => [x.place(count), y.place(distinct)])
    const trend = spectrum.flatMap(([count, distinct], index) => {
      const [before = 0, distinctBefore = 0] = spectrum[index - 1] ?? []
      const isJoined = before === count - 1 && Math.min(distinct, distinctBefore) >= LEAST_JOINED
      return distinct < LEAST_JOINED
        ? []
        : [`${isJoined ? 'L' : 'M'}${points[index]!.map((value) => value.toFixed(1)).join(' ')}`]
    })
    const dots = new Set(
      points.map(([left, top]) => `M${Math.round(2 * left) / 2} ${Math.round(2 * top) / 2}h.01`),
    )
    return [
      element('g', { opacity: 0.6 }, stroke(curve, trend.join(''))),
      element('path', {
        d: [...dots].join(''),
        stroke: color,
        'stroke-width': size,
        'stroke-linecap': 'round',
      }),
    ]
  })
  return [...frame(box, 'All counts, on logarithmic axes', x, y), ...drawn]
}
