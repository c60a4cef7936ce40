// Decides which dollar signs mark mathematics. Left to itself, remark-math takes any two of them for a formula, which
// would garble a text such as "$5 and $10". So this wraps its two parsers, and lets each match less.
import remarkMath from "remark-math";

/** A step of micromark's parser. It takes a character's code, which is null at the end and negative for white space. */
type State = (code: number | null) => State | undefined;

/** The parts of micromark's interface that are used here. */
interface Construct {
  partial?: boolean;
  tokenize(this: Context, effects: Effects, accept: State, reject: State): State;
}
interface Context {
  now(): object;
  sliceSerialize(range: { start: object; end: object }): string;
}
interface Effects {
  enter(type: string): void;
  exit(type: string): void;
  consume(code: number): void;
  check(construct: Construct, ifMatched: State, otherwise: State): State;
}
interface Processor {
  data(key: "micromarkExtensions"): Record<"text" | "flow", Record<number, Construct>>[];
}

const DOLLAR = "$".charCodeAt(0);
const SPACE = " ".charCodeAt(0);
/** The codes below this one are line endings. */
const TAB = -2;

/**
 * Whether `marked`, which begins and ends with its dollar signs, is a formula. `next` is the character after it. Single
 * signs need no space just inside them and no digit just after, as in Pandoc. "$HOME/$USER" is no formula either.
 */
function isFormula(marked: string, next: string): boolean {
  if (marked.includes("`")) return false;
  if (marked.startsWith("$$")) return true;
  const opensAnother = /[/:,;=-]\$$/.test(marked) && /[\w{(]/.test(next);
  return !/^\$\s|\s\$$/.test(marked) && !/\d/.test(next) && !opensAnother;
}

/** Whether a text that has no blocks holds a formula. */
export function hasFormula(phrase: string): boolean {
  return [...phrase.matchAll(/(?<![\\$])(?=((\$\$?)[^$]+\2)(.?))/gs)].some(([, marked = "", , next]) =>
    isFormula(marked, next || " "),
  );
}

function onlyFormulas(inline: Construct): Construct {
  return {
    ...inline,
    tokenize(effects, accept, reject) {
      const start = this.now();
      const judge: State = (code) => {
        const next = code !== null && code > 0 ? String.fromCharCode(code) : " ";
        return isFormula(this.sliceSerialize({ start, end: this.now() }), next) ? accept(code) : reject(code);
      };
      return inline.tokenize.call(this, effects, judge, reject);
    },
  };
}

const LINE_OF_DOLLARS: Construct = {
  partial: true,
  tokenize(effects, accept, reject) {
    const inside: State = (code) => {
      if (code === DOLLAR || code === SPACE) {
        effects.consume(code);
        return inside;
      }
      effects.exit("data");
      return code !== null && code < TAB ? accept(code) : reject(code);
    };
    effects.enter("data");
    return inside;
  },
};

/** A block opens only with a line of its own, or "$$$ is expensive" would swallow the rest of the text. */
function onlyFenced(block: Construct): Construct {
  return {
    ...block,
    tokenize(effects, accept, reject) {
      return effects.check(LINE_OF_DOLLARS, block.tokenize.call(this, effects, accept, reject), reject);
    },
  };
}

/** A remark plugin that finds `$formulas$`, and blocks between two lines of `$$`. */
export function remarkFormulas(this: unknown): void {
  remarkMath.call(this);
  for (const { text, flow } of (this as Processor).data("micromarkExtensions").slice(-1)) {
    text[DOLLAR] = onlyFormulas(text[DOLLAR] as Construct);
    flow[DOLLAR] = onlyFenced(flow[DOLLAR] as Construct);
  }
}
