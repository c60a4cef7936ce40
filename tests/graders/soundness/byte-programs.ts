// Small random programs over one buffer, seen through every typed array and a DataView.
import fc from "fast-check";

/** Each has two elements or more, and some start further in so that offsets are tried too. */
const ARRAYS = {
  i8: "Int8Array(buffer, 3)",
  u8: "Uint8Array(buffer)",
  i16: "Int16Array(buffer)",
  u16: "Uint16Array(buffer, 2)",
  i32: "Int32Array(buffer)",
  u32: "Uint32Array(buffer, 4)",
  i64: "BigInt64Array(buffer)",
  u64: "BigUint64Array(buffer)",
  clamped: "Uint8ClampedArray(buffer, 1)",
  f32: "Float32Array(buffer)",
  f64: "Float64Array(buffer)",
  view: "DataView(buffer)",
};
const INTEGERS = ["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64"];
const ACCESSORS = ["Int8", "Uint16", "Int32", "Float32", "Float64", "BigInt64", "BigUint64"];

/** The fields that the statements need. */
export const VIEWS = `buffer = new SharedArrayBuffer(16); ${Object.entries(ARRAYS)
  .map(([name, made]) => `${name} = new ${made.replace("buffer", "this.buffer")};`)
  .join(" ")}`;

const index = fc.constantFrom(0, 0, 1);
const number = fc.constantFrom("0", "0", "1", "v", "-1", "258", "0x180000001");
const typed = (name, value) => (/^[iu]64|Big/.test(name) ? `BigInt(${value})` : value);
const made = (weight, parts, text) => ({ weight, arbitrary: fc.tuple(...parts).map((chosen) => text(...chosen)) });

/** Statements that push what they see onto `seen`. */
export function byteStatements({ plain = 0, blocking = 0, random = 0, integers = INTEGERS }) {
  const integer = fc.constantFrom(...integers);
  const any = fc.constantFrom(...INTEGERS, "clamped", "f32", "f64");
  const waitable = fc.constantFrom(...integers.filter((name) => name === "i32" || name === "i64"));
  const update = fc.constantFrom("store", "add", "sub", "and", "or", "xor", "exchange");
  const order = (type, little) => (type === "Int8" ? "" : `, ${little}`);
  const accessor = [fc.constantFrom(...ACCESSORS), fc.nat(8), fc.boolean()];
  const statement = fc.oneof(
    made(4, [integer, index], (x, at) => `seen.push(Atomics.load(this.${x}, ${at}));`),
    made(
      6,
      [update, integer, index, number],
      (name, x, at, y) => `seen.push(Atomics.${name}(this.${x}, ${at}, ${typed(x, y)}));`,
    ),
    made(
      3,
      [integer, index, number, number],
      (x, at, y, z) => `seen.push(Atomics.compareExchange(this.${x}, ${at}, ${typed(x, y)}, ${typed(x, z)}));`,
    ),
    made(1, [waitable, index], (x, at) => `Atomics.pause(); seen.push(Atomics.notify(this.${x}, ${at}, 1));`),
    made(1, [waitable, index], (x, at) => `seen.push(Atomics.wait(this.${x}, ${at}, ${typed(x, "0")}, 0.01));`),
    made(blocking, [waitable, index], (x, at) => `seen.push(Atomics.wait(this.${x}, ${at}, ${typed(x, "0")}));`),
    made(plain, [any, index], (x, at) => `seen.push(this.${x}[${at}]);`),
    made(plain, [any, index, number], (x, at, y) => `this.${x}[${at}] = ${typed(x, y)};`),
    made(plain, accessor, (type, at, little) => `seen.push(this.view.get${type}(${at}${order(type, little)}));`),
    made(
      plain,
      [...accessor, number],
      (type, at, little, y) => `this.view.set${type}(${at}, ${typed(type, y)}${order(type, little)});`,
    ),
    made(random, [index], (at) => `seen.push(Atomics.add(this.u8, ${at}, Math.floor(Math.random() * 5)));`),
  );
  return fc.array(statement, { minLength: 1, maxLength: 2 }).map((list) => list.join(" "));
}

const operation = (name, body) =>
  `${name}(v: number): string { const seen: unknown[] = []; ${body} return seen.join(); }`;

export function bytePrograms(traits) {
  const scenario = fc.constantFrom("f | g ; | | look", "f | f ; | | look", "f g | g", "f | f | g");
  return fc.record({ f: byteStatements(traits), g: byteStatements(traits), scenario }).map(({ f, g, scenario }) => ({
    scenario,
    source: `export default class { ${VIEWS}
${operation("f", f)}
${operation("g", g)}
look(): string { return [this.u64[0], this.u64[1]].join(); }
}`,
  }));
}
