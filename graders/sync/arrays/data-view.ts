// A hooked DataView over shared memory is an ordinary object whose methods take plain steps.

import { current } from "../machine";
import { BIG_INT64, converted, type Value } from "./elements";
import { DATA_VIEW_ENCODINGS, type Encoding, readPlain, writePlain } from "./plain";
import { byteOffsetOf, namePlaceholder, type View, views } from "./views";

const viewIn = (dataView: object): View => views.get(dataView) as View;

function byteAt(view: View, byteOffset: number, { bytes }: Encoding): number {
  const offset = Math.trunc(byteOffset) || 0;
  if (offset >= 0 && offset + bytes <= view.length) return view.start + offset;
  return current.machine.fail(
    "misuse",
    `A ${bytes}-byte value at offset ${offset} is out of range for ${namePlaceholder(view)}, whose byteLength is ${view.length}.`,
  );
}

export const HOOKED_DATA_VIEW: object = Object.create(DataView.prototype, {
  buffer: {
    get(): object {
      return viewIn(this).buffer;
    },
  },
  byteLength: {
    get(): number {
      return viewIn(this).length;
    },
  },
  byteOffset: {
    get(): number {
      return byteOffsetOf(viewIn(this));
    },
  },
});

for (const [type, [bigEndian, littleEndian]] of DATA_VIEW_ENCODINGS) {
  Object.assign(HOOKED_DATA_VIEW, {
    [`get${type}`](byteOffset: number, isLittleEndian?: boolean): Value {
      const encoding = isLittleEndian ? littleEndian : bigEndian;
      return readPlain(encoding, byteAt(viewIn(this), byteOffset, encoding));
    },
    [`set${type}`](byteOffset: number, value: Value, isLittleEndian?: boolean): void {
      const encoding = isLittleEndian ? littleEndian : bigEndian;
      const primitive = type.startsWith("Big") ? converted(BIG_INT64, value) : +(value as number);
      writePlain(encoding, byteAt(viewIn(this), byteOffset, encoding), primitive);
    },
  });
}

export function dataViewOver(view: View): object {
  if (current.machine.directBuffer(view.region)) return new DataView(view.buffer, byteOffsetOf(view), view.length);
  // The object is frozen because no snapshot looks at its properties, so it must not be able to hold state.
  const dataView: object = Object.freeze(Object.create(HOOKED_DATA_VIEW));
  views.set(dataView, view);
  return dataView;
}
