// The interface between the primitives of `sync` and whatever runs them, and the allocation of shared memory.
import type { FindingKind } from "../report/report";
import type { Region, Result, StepKind } from "./step";

/** What `sync` runs on: a replay for the explorer, or a real thread for the stress tester. */
export interface Machine {
  readonly thread: number;
  readonly constructing: boolean;
  allocate(type: Region["type"], length: number): Region;
  /** Returns the region's real memory if the submission is to use it directly, and nothing if accesses are steps. */
  directBuffer(region: Region): SharedArrayBuffer | undefined;
  step(kind: StepKind, address: number, a: number, b: number, wide?: string): Result;
  yield(): void;
  print(values: unknown[]): void;
  fail(kind: FindingKind, message: string): never;
}

/** The machine that the running code belongs to, and how many regions its constructor has allocated. */
export const current = { machine: undefined as unknown as Machine, allocations: 0 };

const MAX_SHARED_WORDS = 1 << 20;
/** A student is told of 4 MB and 20,000 pieces. The real limits are higher, so that a program at those figures still runs. */
const MAX_ALLOCATIONS = 40_000;
const MAX_ADDRESS = MAX_SHARED_WORDS + 20_000;

/** The region that each buffer and primitive stands for. */
export const regionsByOwner = new WeakMap<object, Region>();

/** Allocates `length` words, which only a constructor may do. `what` names the thing being made, for messages. */
export function allocate(type: Region["type"], length: number, what: string): Region {
  const machine: Machine = current.machine;
  if (!machine.constructing) {
    machine.fail(
      "misuse",
      `${what} was made inside an operation, where no other thread can get hold of it. Make it in the constructor, and keep it in a field.`,
    );
  }
  if (!Number.isInteger(length) || length < 0)
    machine.fail("misuse", `${what} was given a size of ${length}. A size is a whole number, 0 or more.`);
  const tooMuch = (): never =>
    machine.fail(
      "resource-limit",
      "The constructor asks for more than 4 MB, or 20,000 pieces, of shared memory. Size it by the constructor's argument, and keep nodes in a few large arrays.",
    );
  if (length > MAX_SHARED_WORDS || ++current.allocations > MAX_ALLOCATIONS) tooMuch();
  const region = machine.allocate(type, length);
  if (region.base + length > MAX_ADDRESS) tooMuch();
  return region;
}

/** Gives a primitive its words, and returns the address of the first. */
export function allocatePrimitive(owner: object, type: Region["type"], length: number, what: string): number {
  const region = allocate(type, length, what);
  regionsByOwner.set(owner, region);
  return region.base;
}
