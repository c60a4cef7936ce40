import fc from "fast-check";
import { expect, test } from "vitest";
import { Replayer } from "../../../graders/debugger/replayer";
import { BUDGET } from "../../../graders/explorer/search/budget";
import { choiceOf, targetOf, threadOf } from "../../../graders/explorer/search/graph";
import { Search } from "../../../graders/explorer/search/search";
import { describeCall, parseScenario } from "../../../graders/scenario/scenario";
import { scheduleText } from "../../../graders/scenario/schedule";
import { isTaken } from "../../../graders/sync/node-pool";
import { anythingGoes, checking, over, problemWith } from "../../grading";
import { loadSubmission } from "../in-process";
import { programs, withLoops } from "./programs";

const problem = problemWith(`${anythingGoes("f(v)", "g(v)", "look()")}, ${checking(over(1, ["f"], "correct"))}`);

function expectState(frame, search, state) {
  const memory = search.memory(state);
  for (const [index, region] of search.system.layout.regions.entries()) {
    const { name, cells, holder } = frame.memory[index];
    const word = (at) => (region.type === "pool" ? Number(isTaken(memory, region, at)) : memory.get(region.base + at));
    expect([name, cells]).toEqual([region.name, cells.map(([at]) => [at, word(at)])]);
    if (region.type === "array") expect(cells).toHaveLength(region.length);
    if (region.type === "mutex") expect(holder ?? -1).toBe(memory.get(region.base) - 1);
  }
  for (const [thread, { call, options }] of frame.threads.entries()) {
    const position = search.position(state, thread);
    expect(call).toBe(position.call && describeCall(position.call));
    expect(options).toHaveLength(search.edgesOf(state).filter((edge) => threadOf(edge) === thread).length);
  }
}

/** A generated operation returns its variables after one last load, so the frame before must have shown them, at that line. */
function expectLocals(source, before, { entries }) {
  const { thread, text } = entries.find(({ role, text }) => role === "return" && text.includes(",")) ?? {};
  if (!text) return 0;
  const { line, scopes, fields } = before.threads[thread];
  expect(source.split("\n")[line - 1]).toContain("const last");
  const { a, b, box, field } = Object.fromEntries([...scopes[0].locals, ...fields]);
  expect([a, b, box.match(/\d+/)[0], field]).toEqual(text.match(/-?\d+/g).slice(0, 4));
  return 1;
}

test("a frame shows the explorer's state at that step", { timeout: 0 }, () => {
  let [frames, returns] = [0, 0];
  const turns = fc.array(fc.nat(), { minLength: 40, maxLength: 40 });
  const property = fc.property(programs({ plain: 1, blocking: 1, faults: 0 }), turns, ({ source, scenario }, picks) => {
    // The two have an automaton each, so neither sees what the other has learnt.
    const [explored, shown] = [1, 2].map(() => loadSubmission(problem, withLoops(source)));
    const search = new Search(explored.systemFor(parseScenario(scenario, 1, explored.definition))).run(BUDGET);
    fc.pre(search.complete && !search.failure);
    const [states, moves] = [[0], []];
    for (const pick of picks) {
      const edges = search.edgesOf(states.at(-1));
      if (edges.length === 0) break;
      const edge = edges[pick % edges.length];
      moves.push({ thread: threadOf(edge), choice: choiceOf(edge) });
      states.push(targetOf(edge));
    }
    const replay = new Replayer(shown).replay({
      scenario,
      size: 1,
      schedule: scheduleText(moves),
    });
    expect([replay.dropped, replay.frames.length]).toEqual([0, states.length]);
    for (const [step, frame] of replay.frames.entries()) {
      expectState(frame, search, states[step]);
      if (step > 0) returns += expectLocals(source, replay.frames[step - 1], frame);
    }
    frames += states.length;
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.PROGRAMS ?? 40),
    endOnFailure: true,
  });
  expect([frames > 300, returns > 30]).toEqual([true, true]);
});
