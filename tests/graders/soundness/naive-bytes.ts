// The naive search's model of one SharedArrayBuffer. The graders keep words and borrow the engine's operations, so this
// keeps a list of bytes and does its own arithmetic.

const TYPES = {
  Int8: [1, "Int8"],
  Uint8: [1, "UInt8"],
  Uint8Clamped: [1, "UInt8"],
  Int16: [2, "Int16LE"],
  Uint16: [2, "UInt16LE"],
  Int32: [4, "Int32LE"],
  Uint32: [4, "UInt32LE"],
  Float32: [4, "FloatLE"],
  Float64: [8, "DoubleLE"],
  BigInt64: [8, "BigInt64LE"],
  BigUint64: [8, "BigUInt64LE"],
};
export const UPDATES = {
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  and: (x, y) => x & y,
  or: (x, y) => x | y,
  xor: (x, y) => x ^ y,
  exchange: (_, y) => y,
};

const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);
const decode = (type, bytes) => Buffer.from(bytes)[`read${TYPES[type][1]}`]();

function encode(type, value) {
  const [size, name] = TYPES[type];
  if (type === "Uint8Clamped") return [Math.max(0, Math.min(255, value))];
  if (!type.startsWith("Float"))
    return range(0, size).map((byte) => Number((BigInt(value) >> BigInt(8 * byte)) & 255n));
  const bytes = Buffer.alloc(size);
  bytes[`write${name}`](value);
  return [...bytes];
}

const held = (w, type, at) => w.bytes.slice(at, at + TYPES[type][0]);
const holds = (w, type, at, value) => `${held(w, type, at)}` === `${encode(type, value)}`;
const put = (w, at, bytes) => ({ ...w, bytes: w.bytes.toSpliced(at, bytes.length, ...bytes) });
const queueAt = (at) => 2 + at / 4;

export const BYTE_ACTIONS = {
  // The result is text, since the search remembers what follows each result.
  readBytes: (w, _, at, count) => [{ world: w, result: w.bytes.slice(at, at + count).join() }],
  writeBytes: (w, _, at, bytes) => [{ world: put(w, at, bytes) }],
  atomic(w, _, at, type, name, x, y) {
    const old = decode(type, held(w, type, at));
    if (name === "load" || (name === "compareExchange" && !holds(w, type, at, x))) return [{ world: w, result: old }];
    const value = name === "store" ? x : name === "compareExchange" ? y : UPDATES[name](BigInt(old), BigInt(x));
    return [{ world: put(w, at, encode(type, value)), result: name === "store" ? x : old }];
  },
  waitOnBytes(w, t, at, type, value) {
    if (!holds(w, type, at, value)) return [{ world: w, result: false }];
    return [{ world: { ...w, queues: w.queues.with(queueAt(at), [...w.queues[queueAt(at)], t]) }, result: true }];
  },
};

export function byteAccess(w, action, [at, first, name, expected]) {
  if (action === "readBytes") return { bytes: range(at, first), writes: false };
  if (action === "writeBytes") return { bytes: range(at, first.length), writes: true };
  const reads =
    action === "waitOnBytes" || name === "load" || (name === "compareExchange" && !holds(w, first, at, expected));
  return { bytes: range(at, TYPES[first][0]), writes: !reads };
}

/** The classes that one thread sees, and a function that teaches its `Atomics` about them. */
export function bytesIn(act) {
  /** A plain access is cut wherever a multiple of four falls inside it. */
  const pieces = (at, size) =>
    range(at, size)
      .filter((byte) => byte === at || byte % 4 === 0)
      .map((from) => [from, Math.min(at + size, from - (from % 4) + 4) - from]);
  const inOrder = (bytes, littleEndian) => (littleEndian ? bytes : bytes.toReversed());
  const read = (type, at, littleEndian) => {
    const bytes = pieces(at, TYPES[type][0]).flatMap((piece) => act("readBytes", piece, true).split(",").map(Number));
    return decode(type, inOrder(bytes, littleEndian));
  };
  const write = (type, at, value, littleEndian) => {
    const bytes = inOrder(encode(type, value), littleEndian);
    for (const [from, count] of pieces(at, bytes.length)) {
      act("writeBytes", [from, bytes.slice(from - at, from - at + count)], true);
    }
    return true;
  };

  const arrays = new Map();
  const globals = { SharedArrayBuffer: class {}, DataView: class {} };
  for (const [type, [size]] of Object.entries(TYPES)) {
    globals.DataView.prototype[`get${type}`] = (at, littleEndian) => read(type, at, littleEndian);
    globals.DataView.prototype[`set${type}`] = (at, value, littleEndian) => write(type, at, value, littleEndian);
    const construct = (_, [, offset = 0]) => {
      const byteOf = (index) => offset + size * Number(index);
      const array = new Proxy(
        {},
        {
          get: (_, index) => read(type, byteOf(index), true),
          set: (_, index, value) => write(type, byteOf(index), value, true),
        },
      );
      arrays.set(array, { type, byteOf });
      return array;
    };
    globals[`${type}Array`] = new Proxy(class {}, { construct });
  }

  function atomically(name, { type, byteOf }, index, x, y) {
    const at = byteOf(index);
    if (name === "notify") return act("notify", [queueAt(at), x]);
    if (name !== "wait") return act("atomic", [at, type, name, x, y]);
    return act("waitOnBytes", [at, type, x]) ? act("wake", [queueAt(at), y !== undefined]) : "not-equal";
  }
  const withBytes = (atomics) =>
    new Proxy(atomics, {
      get:
        (_, name) =>
        (array, ...args) => {
          if (name === "pause") return undefined;
          return arrays.has(array) ? atomically(name, arrays.get(array), ...args) : atomics[name](array, ...args);
        },
    });
  return { globals, withBytes };
}
