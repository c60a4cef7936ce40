// Runs inside the submission's realm. Finds the student's own names for shared memory and for ordinary fields.
import { intrinsics } from "../../realm/globals";
import { Cell } from "../../realm/probes";
import type { Instance } from "../../realm/submission";
import { type View, views } from "../../sync/arrays/views";
import { regionsByOwner } from "../../sync/machine";
import type { Region } from "../../sync/step";
import type { Internals } from "./heap";
import { Snapshot } from "./snapshot";

export function fieldsOf(object: object, { fields }: Internals): [string, unknown][] {
  const named = Object.entries(Object.getOwnPropertyDescriptors(object)).filter(([, field]) => field.enumerable);
  return [
    ...named.map(([key, field]): [string, unknown] => [key, field.value]),
    ...fields.flatMap(({ name, read }): [string, unknown][] => (read(object) || []).map((value) => [name, value])),
  ];
}

type Reader = () => unknown;

/** The instrumented code reads a variable through the function `() => name`, whose text therefore gives the name. */
function variableOf(read: Reader): [string, unknown] {
  return [String(read).slice("() => ".length), read()];
}

/** The object's fields, then the module's variables. */
function topLevel({ subject, moduleVariables }: Instance, internals: Internals): [string, unknown][] {
  return [...fieldsOf(subject, internals), ...moduleVariables.map(variableOf)];
}

function initialised(read: Reader): [string, unknown][] {
  try {
    return [variableOf(read)];
  } catch {
    return [];
  }
}

/** A structure with a view for each node would otherwise make a layout as large as its memory. */
const MAX_VIEWS = 64;

/** Lists a view in its region, unless one just like it is there already. */
function listView({ region, className, start, length }: View, name: string): void {
  region.views ??= [];
  const isKnown = region.views.some(
    (one) => one.className === className && one.start === start && one.length === length,
  );
  if (!isKnown && region.views.length < MAX_VIEWS) region.views.push({ name, className, start, length });
}

/**
 * Names each region by the shortest path of fields that leads to it, preferring an array to the buffer under it. It
 * also fills in the regions' `views`.
 */
export function regionNames(instance: Instance, internals: Internals): Map<Region, string> {
  const names = new Map<Region, string>();
  const seen = new Set<unknown>([instance.subject, instance.object]);
  const captured = internals.firstCaptures.filter((root) => root instanceof Cell);
  const queue = [...topLevel(instance, internals), ...captured.flatMap(({ read }) => initialised(read))];
  for (const [path, value] of queue) {
    if (Object(value) !== value || seen.has(value) || intrinsics.has(value) || seen.size > 50_000) continue;
    seen.add(value);
    const view = views.get(value as object);
    const region = view?.region ?? regionsByOwner.get(value as object);
    if (region) {
      if (view) listView(view, path.slice(0, 60));
      const whole = view && view.length * view.type.bytes === view.buffer.byteLength;
      if (whole || (!view && !names.has(region))) names.set(region, path.slice(0, 60));
    } else if (!ArrayBuffer.isView(value)) {
      for (const [key, field] of fieldsOf(value as object, internals)) {
        queue.push([Array.isArray(value) ? `${path}[${key}]` : `${path}.${key}`, field]);
      }
    }
  }
  return names;
}

/** Each field and module variable, with a text that changes whenever its value does. */
export function fieldValues(instance: Instance, internals: Internals): [string, string][] {
  return topLevel(instance, internals).map(([name, value]) => [name, new Snapshot(internals).take([() => value])]);
}
