// `npm test` covers every area quickly. With EXHAUSTIVE=1, as in .ci/run, it also runs the slow tests.
import { test } from "vitest";

export const IS_EXHAUSTIVE = Boolean(process.env.EXHAUSTIVE);

export const slowTest = test.runIf(IS_EXHAUSTIVE);

/** All the cases in an exhaustive run, and otherwise the first and every `step`th after it. */
export const sampled = (cases, step) => cases.filter((_, index) => IS_EXHAUSTIVE || index % step === 0);
