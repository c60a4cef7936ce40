// Splits a graph into its strongly connected components, by Gabow's path-based algorithm. Spurious edges are left out.
import { type Graph, SPURIOUS, targetOf } from "./graph";

/** A number for each expanded state. Two states have the same number if each can be reached from the other. */
export function componentsOf(graph: Graph): Int32Array {
  const { expanded, firstEdge, edges } = graph;
  const components = new Int32Array(expanded).fill(-1);
  const nextEdge = firstEdge.slice(0, expanded);
  /** The states that have been met and have no component yet, and the index that each state has had among them. */
  const open: number[] = [];
  const indices = new Int32Array(expanded).fill(-1);
  /** The indices in `open` at which a component may start. */
  const starts: number[] = [];
  const path: number[] = [];
  const enter = (state: number): void => {
    indices[state] = open.push(state) - 1;
    starts.push(open.length - 1);
    path.push(state);
  };
  for (let root = 0; root < expanded; root++) {
    if (indices[root] === -1) enter(root);
    while (path.length > 0) {
      const state = path.at(-1) as number;
      if (nextEdge[state] === firstEdge[state + 1]) {
        path.pop();
        if (starts.at(-1) === indices[state])
          for (const member of open.splice(starts.pop() as number)) components[member] = state;
        continue;
      }
      const edge = edges[(nextEdge[state] as number)++] as number;
      const target = targetOf(edge);
      if (edge & SPURIOUS || target >= expanded || components[target] !== -1) continue;
      if (indices[target] === -1) enter(target);
      else while ((starts.at(-1) as number) > (indices[target] as number)) starts.pop();
    }
  }
  return components;
}
