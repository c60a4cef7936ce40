// Films schedules of one submission, by walking them as the explorer does.
import type { Scenario } from "../authoring/declaration";
import { Purse, SHRINKING } from "../explorer/budget";
import { foldCalls } from "../explorer/folding";
import { pathTo } from "../explorer/path";
import { Search } from "../explorer/search";
import { Walk } from "../explorer/walk";
import { movesAlong } from "../explorer/witness";
import type { World, Worlds } from "../explorer/world";
import { isGeneral } from "../problem/definition";
import { parseScenario, ScenarioError } from "../problem/scenario";
import type { Property } from "../problem/schema";
import type { TraceEntry } from "../report/report";
import { counted } from "../report/wording";
import { drawingOf } from "./drawings";
import type { Film, FilmRequest, Frame } from "./film";
import { failureAt } from "./goals";
import { ordersOf } from "./orders";
import { type Move, parseSchedule, runLength, scheduleText } from "./schedule";
import { type Shape, shapeOf } from "./shapes";
import { memoryState, threadState } from "./states";

/** Of one thread's long run only the two ends are filmed, and of a very long schedule likewise. */
const [RUN_HEAD, RUN_TAIL, FILM_HEAD, FILM_TAIL] = [60, 4, 400, 100];
/** How many states are tried in search of a shorter way to a puzzle's goal. */
const RIVALS = 1500;
/** A run with more calls than this has too many orders to list. */
const MAX_ORDERED = 60;

/** For each move, whether the state after it is filmed. */
function filmedAfter(moves: Move[]): Uint8Array {
  const isFilmed = new Uint8Array(moves.length);
  let frames = 1;
  for (let start = 0, end = 0; start < moves.length; start = end) {
    while (moves[end]?.thread === moves[start]?.thread) end++;
    for (let at = start; at < end; at++) {
      const isNearEnd = at - start < RUN_HEAD || end - at <= RUN_TAIL;
      isFilmed[at] = Number(isNearEnd && (frames < FILM_HEAD || moves.length - at <= FILM_TAIL));
      frames += isFilmed[at] as number;
    }
  }
  return isFilmed;
}

function abridged(entries: TraceEntry[], skipped: number): TraceEntry[] {
  const thread = entries[0]?.thread ?? 0;
  if (skipped === 0) return entries;
  const last = entries.at(-1)?.move;
  const kept = entries.filter(({ role, move }) => move === last || role === "call" || role === "return");
  return [
    { thread, role: "note", text: `${counted(skipped, "step")} not shown` },
    ...foldCalls(kept).slice(-FILM_HEAD),
  ];
}

export class Projector {
  #shape: { found: Shape | undefined } | undefined;

  constructor(private readonly worlds: Worlds) {}

  #worldOf({ scenario, size }: FilmRequest): World {
    const world = this.worlds.build(parseScenario(scenario, size, this.worlds.definition));
    if ("kind" in world) throw new ScenarioError(world.message);
    return world;
  }

  /** A premise with no predicate holds only in the scenarios of its own check. */
  #rulesOf({ scenario }: World, { withHidden }: FilmRequest): Property[] {
    const { definition } = this.worlds;
    const isThis = ({ text, size }: Scenario): boolean =>
      size === scenario.size &&
      JSON.stringify(parseScenario(text, size, definition, 0).threads) === JSON.stringify(scenario.threads);
    return definition.checks.flatMap((check) =>
      "properties" in check && (withHidden || !check.hidden)
        ? check.properties.filter((rule) => isGeneral(rule) || check.scenarios.some(isThis))
        : [],
    );
  }

  #frameOf(walk: Walk, entries: TraceEntry[], rules: Property[], goal: FilmRequest["goal"]): Frame {
    this.#shape ??= { found: shapeOf(this.worlds) };
    const drawing = this.#shape.found && drawingOf(this.#shape.found, walk);
    const failure = failureAt(walk, rules, goal);
    return {
      move: walk.moves.length,
      entries: entries.map((entry) => ({ ...entry, line: entry.line || undefined })),
      threads: walk.threads.map((thread) => threadState(walk, thread)),
      memory: memoryState(walk),
      drawings: drawing ? [drawing] : [],
      failure,
      orders:
        failure?.kind === "wrong-result" && entries.at(-1)?.role === "return" && walk.calls.length <= MAX_ORDERED
          ? ordersOf(walk, this.worlds.definition.model(walk.world.scenario.size))
          : undefined,
    };
  }

  /** A move that cannot be taken is left out, since the schedule may have been made for other code. */
  film(request: FilmRequest): Film {
    const { from = 0, goal } = request;
    const walk = new Walk(this.#worldOf(request));
    const rules = this.#rulesOf(walk.world, request);
    const moves = parseSchedule(request.schedule);
    const isFilmed = filmedAfter(moves);
    const frames: Frame[] = [];
    let [filmed, written] = [0, 0];
    const shoot = (isLast: boolean): void => {
      const entries = abridged(walk.trace.slice(written), Math.max(0, walk.moves.length - filmed - 1));
      if (walk.moves.length >= from) frames.push(this.#frameOf(walk, entries, rules, isLast ? goal : undefined));
      [filmed, written] = [walk.moves.length, walk.trace.length];
    };
    let isPending = true;
    for (let index = 0, end = 0; index < moves.length; ) {
      const { thread, choice } = moves[index] as Move;
      if (index >= end) end = index + runLength(moves, index);
      // A frame is shot only once another move is certain, so that the last one is known to be the last.
      if ((isPending || choice !== 0) && !walk.canMove(thread, choice)) {
        index++;
        continue;
      }
      if (isPending) shoot(false);
      let steps = 1;
      while (choice === 0 && index + steps < end && !isFilmed[index + steps - 1]) steps++;
      const before = walk.moves.length;
      walk.run(thread, steps, choice, 0, !isFilmed[index + steps - 1]);
      index += walk.moves.length - before || steps;
      isPending = walk.moves.length > before && isFilmed[index - 1] === 1;
    }
    shoot(true);
    return {
      labels: walk.world.scenario.labels,
      schedule: scheduleText(walk.moves),
      dropped: moves.length - walk.moves.length,
      frames,
    };
  }

  /** The shortest schedule that is found to reach the goal, starting from one that does. None if that one does not. */
  par(request: FilmRequest): string | undefined {
    const world = this.#worldOf(request);
    const rules = this.#rulesOf(world, request);
    const reaches = (walk: Walk): boolean => failureAt(walk, rules, request.goal)?.kind === request.goal;
    const walk = new Walk(world);
    const moves = parseSchedule(request.schedule).slice(0, FILM_HEAD);
    // A puzzle asks for at least one step.
    while (walk.moves.length === 0 || !reaches(walk)) {
      const move = moves.shift();
      if (move) walk.move(move.thread, move.choice);
      // A trace may stop where a thread is about to wait.
      else if (walk.moves.length >= FILM_HEAD || !walk.threads.some((thread) => walk.alone(thread, 1) !== "blocked"))
        return undefined;
    }
    // The explorer's own way to a failing step is the shortest. A state that is merely doomed may have a nearer one.
    if (walk.failure) return scheduleText(walk.moves);
    const search = new Purse(SHRINKING).run(new Search(world, false));
    for (
      let state = 1;
      state < Math.min(search.size, RIVALS, search.layers[walk.moves.length] ?? search.size);
      state++
    ) {
      const rival = new Walk(world, movesAlong(search, pathTo(search, state)));
      if (reaches(rival)) return scheduleText(rival.moves);
    }
    return scheduleText(walk.moves);
  }
}
