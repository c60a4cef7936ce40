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
  /** The checks in the order in which they are graded. For code, the first is the compile check. */
  checks: CheckInfo[];
  /** For code, `sizeName` and `operations` say what a scenario may hold. */
  sizeName?: string;
  operations?: string[];
  /** For code with a benchmark, the sizes at which it can be measured. */
  sizes?: number[];
  /** Whether a measurement includes the starter. */
  measuresStarter?: boolean;
  /** For code, the primitives that a submission may not use, such as "Mutex" or "Atomics.add". */
  banned?: string[];
  /** The rubric, if this is a question that staff mark. */
  rubric?: { text: string; points: number }[];
}
