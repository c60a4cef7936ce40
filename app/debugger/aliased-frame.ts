import type { Drawing, Frame } from "@/graders/debugger/replay";
import { aliased, aliasedEntry, aliasedMessage } from "@/graders/report/aliases";
import type { Aliases } from "@/graders/report/report";

/** Gives a frame whose texts call an element by the student's own constant, as in `ends[TAIL]`. */
export function aliasedFrame(frame: Frame, aliases: Aliases | undefined): Frame {
  if (!aliases) return frame;
  const named = (text: string): string => aliased(text, aliases);
  const drawn = (drawing: Drawing): Drawing =>
    drawing.kind === "ring"
      ? { ...drawing, indices: drawing.indices.map((index) => ({ ...index, name: named(index.name) })) }
      : {
          ...drawing,
          chains: drawing.chains.map((chain) => chain.map((node) => ({ ...node, roots: node.roots.map(named) }))),
        };
  return {
    ...frame,
    entries: frame.entries.map((entry) => aliasedEntry(entry, aliases)),
    threads: frame.threads.map(({ options, waits, ...thread }) => ({
      ...thread,
      options: options.map(named),
      waits: waits && { ...waits, text: named(waits.text), on: named(waits.on) },
    })),
    drawings: frame.drawings.map(drawn),
    failure: frame.failure && { ...frame.failure, message: aliasedMessage(frame.failure, aliases) },
  };
}
