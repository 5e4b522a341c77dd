import type { EventEmitter } from 'node:events'
import type { Command, Option } from 'commander'
import { invalidArgument } from '../error.js'

/** Whether a flag's parser gathers its values in a list or map, or takes the earlier one into account. */
const gathers = (option: Option, value: unknown): boolean =>
  typeof value === 'object' || (!option.argChoices && option.parseArg?.length === 2)

/** Commander keeps the last value, so `-p A -m 1 -p B -m 2` would silently allow both motifs two errors. */
export function refuseRepeats(command: Command): void {
  for (const option of command.options) {
    const event = `option:${option.name()}`
    // A flag with a listener of its own gathers its values there.
    if (
      !option.required ||
      (command as Command & Pick<EventEmitter, 'listenerCount'>).listenerCount(event) > 1
    )
      continue
    let first: string | undefined
    command.on(event, (text: string) => {
      if ((first ??= text) === text || gathers(option, command.getOptionValue(option.attributeName()))) return
      throw invalidArgument(
        `${option.long ?? option.short} takes one value for the whole run, but got '${first}' and '${text}'`,
      )
    })
  }
  command.commands.forEach(refuseRepeats)
}
