type Attributes = Readonly<Record<string, string | number | undefined>>

/** Also replaces the characters that XML cannot hold at all. */
export const escapeXml = (text: string): string =>
  text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** `children` are markup. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return ''
    return ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`
  })
  const open = `<${name}${written.join('')}`
  return children.length === 0 ? `${open}/>\n` : `${open}>${children.join('')}</${name}>\n`
}

export const text = (content: string, x: number, y: number, attributes: Attributes = {}): string =>
  element('text', { x, y, ...attributes }, escapeXml(content))

/** Cuts text that would not fit its place. */
export function shorten(content: string, length: number): string {
  const characters = Array.from(content)
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : content
}

export const INK = '#1f2933'
export const MUTED = '#616e7c'
export const GRID = '#e4e7eb'
