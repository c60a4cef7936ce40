// How V8 is set up in a sandbox. The build reads this too, since its snapshot and caches hold only under the same flags.
import { cachedDataVersionTag } from "node:v8";

export const V8_FLAGS = [
  "--disallow-code-generation-from-strings",
  // A grading is over in seconds, and with V8's usual inlining half of that goes on compiling.
  "--max-inlined-bytecode-size-cumulative=150",
  // In megabytes. Starting from V8's small default, a grading would collect its whole heap several times as that grows.
  "--initial-old-space-size=128",
];

/**
 * Under those flags Node rejects the compiled form of its own modules, and each thread would compile them again. A
 * start-up snapshot has them compiled under the right flags. Node refuses to start from one that another version or
 * another kind of processor has made, so the file's name tells them apart.
 */
export const SNAPSHOT = `node-${process.version}-${process.platform}-${process.arch}-${cachedDataVersionTag()}.snapshot`;
