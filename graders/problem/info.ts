import type { Problem } from "../authoring/declaration";
import type { Question } from "../authoring/question";
import type { CheckInfo } from "../report/report";

/** What a page needs to know about a problem, without running its definition. */
export interface ProblemInfo
  extends Required<
    Pick<Problem<unknown>, "title" | "summary" | "topic" | "difficulty" | "order" | "reveals" | "audit">
  > {
  id: string;
  kind: "code" | "generated" | Question["kind"];
  /** In the order in which they are graded, starting with the compile check. */
  checks: CheckInfo[];
  /** Of code: what a scenario may hold, and the sizes at which it can be measured. */
  sizeName?: string;
  operations?: string[];
  sizes?: number[];
  /** Of code: the primitives that it may not use, such as "Mutex" or "Atomics.add". */
  banned?: string[];
  /** Of a question that staff mark. */
  rubric?: { text: string; points: number }[];
}
