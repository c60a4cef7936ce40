// Runs schedules of one submission for the debugger, on the same `Execution` that the explorer uses.

import type { Scenario } from "../authoring/declaration";
import { foldCalls } from "../explorer/evidence/folding";
import { Execution } from "../explorer/execution/execution";
import type { LoadedSubmission, System } from "../explorer/execution/system";
import { executionTo } from "../explorer/properties/witness";
import { SHRINKING, SharedBudget } from "../explorer/search/budget";
import { Search } from "../explorer/search/search";
import { isGeneral } from "../problem/rules";
import type { Property } from "../problem/schema";
import type { TraceEntry } from "../report/report";
import { counted } from "../report/wording";
import { parseScenario, ScenarioError } from "../scenario/scenario";
import { type Move, parseSchedule, runLength, scheduleText } from "../scenario/schedule";
import { drawingOf } from "./drawings";
import { failureAt } from "./goals";
import { ordersOf } from "./orders";
import type { Frame, Replay, ReplayRequest } from "./replay";
import { type Shape, shapeOf } from "./shapes";
import { memoryState, threadState } from "./states";

/**
 * In a long stretch of one thread's steps, only the first and last few get frames. The same goes for a very long
 * schedule.
 */
const [RUN_HEAD, RUN_TAIL, FIRST_FRAMES, LAST_FRAMES] = [60, 4, 400, 100];
/** How many states are tried in search of a shorter way to a puzzle's goal. */
const MAX_SHORTER_TRIED = 1500;
/** A run with more calls than this has too many orders to list. */
const MAX_ORDERED = 60;

/** For each move, whether the state after it gets a frame. */
function framesAfter(moves: Move[]): Uint8Array {
  const hasFrame = new Uint8Array(moves.length);
  let frames = 1;
  for (let start = 0, end = 0; start < moves.length; start = end) {
    while (moves[end]?.thread === moves[start]?.thread) end++;
    for (let at = start; at < end; at++) {
      const isNearEnd = at - start < RUN_HEAD || end - at <= RUN_TAIL;
      hasFrame[at] = Number(isNearEnd && (frames < FIRST_FRAMES || moves.length - at <= LAST_FRAMES));
      frames += hasFrame[at] as number;
    }
  }
  return hasFrame;
}

function abridged(entries: TraceEntry[], skipped: number): TraceEntry[] {
  const thread = entries[0]?.thread ?? 0;
  if (skipped === 0) return entries;
  const last = entries.at(-1)?.move;
  const kept = entries.filter(({ role, move }) => move === last || role === "call" || role === "return");
  return [
    { thread, role: "note", text: `${counted(skipped, "step")} not shown` },
    ...foldCalls(kept).slice(-FIRST_FRAMES),
  ];
}

export class Replayer {
  #shape: { found: Shape | undefined } | undefined;

  constructor(private readonly submission: LoadedSubmission) {}

  #systemOf({ scenario, size }: ReplayRequest): System {
    const system = this.submission.systemFor(parseScenario(scenario, size, this.submission.definition));
    if ("kind" in system) throw new ScenarioError(system.message);
    return system;
  }

  /**
   * The rules that apply in this scenario. A premise with no predicate holds only in the scenarios of its own check.
   */
  #rulesOf({ scenario }: System, { withHidden }: ReplayRequest): Property[] {
    const { definition } = this.submission;
    const isThis = ({ text, size }: Scenario): boolean =>
      size === scenario.size &&
      JSON.stringify(parseScenario(text, size, definition, 0).threads) === JSON.stringify(scenario.threads);
    return definition.checks.flatMap((check) =>
      "properties" in check && (withHidden || !check.hidden)
        ? check.properties.filter((rule) => isGeneral(rule) || check.scenarios.some(isThis))
        : [],
    );
  }

  #frameOf(execution: Execution, entries: TraceEntry[], rules: Property[], goal: ReplayRequest["goal"]): Frame {
    this.#shape ??= { found: shapeOf(this.submission) };
    const drawing = this.#shape.found && drawingOf(this.#shape.found, execution);
    const failure = failureAt(execution, rules, goal);
    return {
      move: execution.moves.length,
      entries: entries.map((entry) => ({ ...entry, line: entry.line || undefined })),
      threads: execution.threads.map((thread) => threadState(execution, thread)),
      memory: memoryState(execution),
      drawings: drawing ? [drawing] : [],
      failure,
      orders:
        failure?.kind === "wrong-result" && entries.at(-1)?.role === "return" && execution.calls.length <= MAX_ORDERED
          ? ordersOf(execution, this.submission.definition.model(execution.system.scenario.size))
          : undefined,
    };
  }

  /** A move that cannot be taken is left out, since the schedule may have been made for other code. */
  replay(request: ReplayRequest): Replay {
    const { from = 0, goal } = request;
    const execution = new Execution(this.#systemOf(request));
    const rules = this.#rulesOf(execution.system, request);
    const moves = parseSchedule(request.schedule);
    const hasFrame = framesAfter(moves);
    const frames: Frame[] = [];
    let [shown, written] = [0, 0];
    const addFrame = (isLast: boolean): void => {
      const entries = abridged(execution.trace.entries.slice(written), Math.max(0, execution.moves.length - shown - 1));
      if (execution.moves.length >= from)
        frames.push(this.#frameOf(execution, entries, rules, isLast ? goal : undefined));
      [shown, written] = [execution.moves.length, execution.trace.entries.length];
    };
    let isPending = true;
    for (let index = 0, end = 0, stop = 0; index < moves.length; ) {
      const { thread, choice } = moves[index] as Move;
      if (index >= end) end = index + runLength(moves, index);
      // A frame is added only once another move is certain, so that the last frame is known to be the last.
      if ((isPending || choice !== 0) && !execution.canMove(thread, choice)) {
        index++;
        continue;
      }
      if (isPending) addFrame(false);
      // A turn ends with its call, so a long stretch takes many turns. Where the stretch stops is looked up only once.
      stop = Math.max(stop, index + 1);
      while (choice === 0 && stop < end && !hasFrame[stop - 1]) stop++;
      const steps = stop - index;
      const before = execution.moves.length;
      execution.run(thread, steps, choice, 0, !hasFrame[index + steps - 1]);
      index += execution.moves.length - before || steps;
      isPending = execution.moves.length > before && hasFrame[index - 1] === 1;
    }
    addFrame(true);
    return {
      labels: execution.system.scenario.labels,
      schedule: scheduleText(execution.moves),
      dropped: moves.length - execution.moves.length,
      frames,
    };
  }

  /** Looks for the shortest schedule that reaches the goal. Gives none unless the request's own schedule reaches it. */
  shorten(request: ReplayRequest): string | undefined {
    const system = this.#systemOf(request);
    const rules = this.#rulesOf(system, request);
    const reaches = (execution: Execution): boolean => failureAt(execution, rules, request.goal)?.kind === request.goal;
    const execution = new Execution(system);
    const moves = parseSchedule(request.schedule).slice(0, FIRST_FRAMES);
    // A puzzle asks for at least one step.
    while (execution.moves.length === 0 || !reaches(execution)) {
      const move = moves.shift();
      if (move) execution.move(move.thread, move.choice);
      // A trace may stop where a thread is about to wait.
      else if (
        execution.moves.length >= FIRST_FRAMES ||
        !execution.threads.some((thread) => execution.alone(thread, 1) !== "blocked")
      )
        return undefined;
    }
    // The explorer's schedule to a failing step is already the shortest. Other goals, such as a livelock, may be
    // reached sooner.
    if (execution.failure) return scheduleText(execution.moves);
    const search = new SharedBudget(SHRINKING).run(new Search(system));
    for (
      let state = 1;
      state < Math.min(search.size, MAX_SHORTER_TRIED, search.layers[execution.moves.length] ?? search.size);
      state++
    ) {
      const shorter = executionTo(search, state);
      if (reaches(shorter)) return scheduleText(shorter.moves);
    }
    return scheduleText(execution.moves);
  }
}
