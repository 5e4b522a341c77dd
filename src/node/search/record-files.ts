import { join } from 'node:path'
import { RecordFraming } from '../../format/record/framing.js'
import { outputFormatOf } from '../../format/record/write-options.js'
import type { Query } from '../../search/query/query.js'
import { type PrintSetup, Route, type Target } from '../../search/select/printer.js'
import type { SearchReply } from '../../search/select/searcher.js'
import type { OpenOutput, Output } from '../output.js'
import type { SearchFilesOptions } from './options.js'
import type { Contents } from './output-names.js'
import type { Sources } from './sources.js'

interface RecordFile {
  readonly output: Output
  readonly framing: RecordFraming
}

/** The files that records go to, on the main thread. Those in folders are opened once their format is known. */
export class RecordFiles {
  /** By route; then one file, or one for each mate. */
  readonly #routes: RecordFile[][] = []
  readonly #opened: RecordFile[] = []
  /** The inputs before this one have been met. */
  #nextSource = 0
  #hasQualities: boolean | undefined
  #isMixed = false
  #skipped = 0
  #nameInput: ((place: number, contents: Contents) => string) | undefined

  constructor(
    private readonly open: OpenOutput,
    private readonly setup: PrintSetup,
    private readonly run: { sources: Sources; queries: readonly Query[]; options: SearchFilesOptions },
  ) {}

  async start(): Promise<void> {
    const { selected, discarded } = this.setup
    const openNamed = (target: Target): Promise<RecordFile[]> =>
      this.#openAll(
        target.map(({ name }) => name!),
        target,
      )
    if (selected && this.run.options.perInput === undefined)
      this.#routes[Route.selected] = await openNamed(selected)
    if (discarded) this.#routes[Route.discarded] = await openNamed(discarded)
  }

  async write({ source, hasQualities, printed }: SearchReply): Promise<void> {
    if (!printed) return
    if (source >= this.#nextSource) await this.#meet(source, hasQualities)
    const { bytes, stretches, skipped } = printed
    this.#skipped += skipped
    for (let at = 0, start = 0; at < stretches.length; start = stretches[at + 2]!, at += 3) {
      const { output, framing } = this.#routes[stretches[at]!]![stretches[at + 1]!]!
      await output.write(framing.next(bytes.subarray(start, stretches[at + 2])))
    }
  }

  async end(): Promise<void> {
    const { sources, options } = this.run
    await this.#meet(sources.paths.length - 1, undefined)
    for (const { output, framing } of this.#opened) await output.write(framing.end())
    if (this.#skipped > 0) options.onWarning?.(`empty records left out: ${this.#skipped}`)
  }

  /** Opens the files that wait for an input's format; an empty input has none, and still gets its files. */
  async #meet(source: number, hasQualities: boolean | undefined): Promise<void> {
    const { perQuery, perInput } = this.run.options
    if (perQuery !== undefined && this.#nextSource === 0) await this.#openForQueries(perQuery, hasQualities)
    for (; this.#nextSource <= source; this.#nextSource++) {
      const own = this.#nextSource === source ? hasQualities : undefined
      if (perInput !== undefined) await this.#openForInput(perInput, own)
    }
    this.#hasQualities ??= hasQualities
    if (hasQualities !== undefined && hasQualities !== this.#hasQualities) this.#warnOfMixing()
  }

  async #openForQueries(folder: string, hasQualities: boolean | undefined): Promise<void> {
    const target = this.setup.perQuery!
    const { queryFileNames } = await import('./output-names.js')
    const names = queryFileNames(this.run.queries, target.length === 2, this.#contents(target, hasQualities))
    for (const [query, ofQuery] of names.entries()) {
      const paths = ofQuery.map((name) => join(folder, name))
      this.#routes[Route.firstQuery + query] = await this.#openAll(paths, target)
    }
  }

  async #openForInput(folder: string, hasQualities: boolean | undefined): Promise<void> {
    const target = this.setup.selected!
    const { paths, mates = [] } = this.run.sources
    const name = (this.#nameInput ??= (await import('./output-names.js')).inputFileNamer([
      ...paths,
      ...mates,
    ]))
    const isFastq = hasQualities ?? /\.f(?:ast)?q\b[^/]*$/i.test(paths[this.#nextSource]!)
    const contents = this.#contents(target, isFastq)
    const files = target.map((_, mate) =>
      join(folder, name(mate * paths.length + this.#nextSource, contents)),
    )
    this.#routes[Route.selected] = await this.#openAll(files, target)
  }

  #contents([options]: Target, hasQualities: boolean | undefined): Contents {
    const format = this.setup.marksAsFastq ? 'id-sequence' : outputFormatOf(options)
    const own = options.alignments ?? (hasQualities ? 'fastq' : 'fasta')
    return { format: format === 'original' ? own : format, compression: this.run.options.compression }
  }

  async #openAll(paths: readonly string[], target: Target): Promise<RecordFile[]> {
    const { compression, compressionLevel: level } = this.run.options
    const files: RecordFile[] = []
    for (const [side, path] of paths.entries()) {
      const format = target[side]!.alignments
      const output = format
        ? await (
            await import('../alignments/outputs.js')
          ).openAlignments(this.open, path, this.setup.alignments!.header, format, this.run.options)
        : await this.open(path, { compression, level })
      files.push({ output, framing: new RecordFraming(format ? {} : target[side]) })
    }
    this.#opened.push(...files)
    return files
  }

  #warnOfMixing(): void {
    const { selected, discarded, perQuery } = this.setup
    const { perInput, onWarning } = this.run.options
    const shared = [perInput === undefined ? selected : undefined, discarded, perQuery].flat()
    if (
      this.#isMixed ||
      !shared.some((options) => options && !options.alignments && outputFormatOf(options) === 'original')
    )
      return
    this.#isMixed = true
    onWarning?.('only some inputs have qualities, so the output mixes FASTA and FASTQ; choose a format')
  }
}
