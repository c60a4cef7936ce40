// Draws a list as boxes and arrows. The shared words that point at a node stand above it.
import { type ReactNode, useId } from "react";
import type { Drawing, ListNode } from "@/graders/debugger/replay";

const [WIDTH, HEIGHT, LINK_WIDTH] = [76, 38, 18];
/** The room between two nodes, under a row, and for each pointer's name above a row. */
const [GAP, LANE, ROOT_HEIGHT] = [36, 18, 14];
const [PER_ROW, MARGIN] = [5, 24];

interface Placed extends ListNode {
  x: number;
  y: number;
}

function placeAll(chains: ListNode[][]): Placed[] {
  const rows: ListNode[][] = [];
  for (const chain of chains) {
    // A chain is broken across rows only if it is longer than a whole row.
    if ((rows.at(-1)?.length ?? PER_ROW) + chain.length <= PER_ROW) rows.at(-1)?.push(...chain);
    else for (let start = 0; start < chain.length; start += PER_ROW) rows.push(chain.slice(start, start + PER_ROW));
  }
  let bottom = 0;
  return rows.flatMap((row) => {
    const names = Math.max(...row.map(({ roots }) => roots.length));
    const y = bottom + (names > 0 ? ROOT_HEIGHT * (names + 1) + 2 : 2);
    bottom = y + HEIGHT + LANE;
    return row.map((node, column) => ({ ...node, x: MARGIN + column * (WIDTH + GAP), y }));
  });
}

/** A link to any node but the next in the row goes round, through the room between the rows and the nodes. */
function pathOf(from: Placed, to: Placed): string {
  const start = `M${from.x + WIDTH - LINK_WIDTH / 2} ${from.y + HEIGHT / 2}`;
  if (to.y === from.y && to.x === from.x + WIDTH + GAP) return `${start}H${to.x}`;
  return `${start}V${from.y + HEIGHT + LANE / 2}H${to.x - GAP / 2}V${to.y + HEIGHT - 8}H${to.x}`;
}

function inWords(chain: ListNode[]): string {
  const nodes = chain.map(({ node, value, isFree, roots }) => {
    const facts = [
      value !== undefined && `holds ${value}`,
      isFree && "freed",
      roots.length > 0 && `pointed at by ${roots.join(" and ")}`,
    ].filter(Boolean);
    return facts.length > 0 ? `node ${node} (${facts.join(", ")})` : `node ${node}`;
  });
  const end = chain.at(-1)?.next;
  return `From ${[...nodes, end ? `node ${end}` : "none"].join(" to ")}.`;
}

function Node({ own, next, arrow }: { own: Placed; next: Placed | undefined; arrow: string }): ReactNode {
  const { x, y, node, value, isFree, roots } = own;
  const [middle, link] = [x + (WIDTH - LINK_WIDTH) / 2, x + WIDTH - LINK_WIDTH];
  return (
    <g>
      {roots.map((root, index) => (
        <text key={root} x={middle} y={y - ROOT_HEIGHT * (roots.length - index) - 4} className="root">
          {root}
        </text>
      ))}
      {roots.length > 0 && <path className="arrow" d={`M${middle} ${y - ROOT_HEIGHT}V${y}`} markerEnd={arrow} />}
      <rect x={x} y={y} width={WIDTH} height={HEIGHT} rx={4} className={isFree ? "box freed" : "box"} />
      <path className="outline" d={`M${link} ${y}v${HEIGHT}`} />
      <text x={middle} y={y + 13} className="small">
        {isFree ? "freed" : "node"} {node}
      </text>
      {/* A long number is squeezed to fit its box. */}
      <text
        x={middle}
        y={y + 30}
        textLength={String(value).length > 6 ? WIDTH - LINK_WIDTH - 6 : undefined}
        lengthAdjust="spacingAndGlyphs"
        className="value"
      >
        {value}
      </text>
      {own.next === 0 ? (
        <path className="outline" d={`M${link} ${y + HEIGHT - 2}L${x + WIDTH - 1} ${y + 2}`} />
      ) : (
        <circle cx={link + LINK_WIDTH / 2} cy={y + HEIGHT / 2} r={3} />
      )}
      {next && <path className="arrow" d={pathOf(own, next)} markerEnd={arrow} />}
      {own.next !== 0 && !next && (
        <text x={x + WIDTH + GAP / 2} y={y + HEIGHT / 2 + 4} className="small">
          →{own.next}
        </text>
      )}
    </g>
  );
}

export function LinkedList({ list: { name, chains } }: { list: Extract<Drawing, { kind: "list" }> }): ReactNode {
  const arrow = useId();
  const placed = placeAll(chains);
  const width = Math.max(...placed.map(({ x }) => x)) + WIDTH + GAP;
  const height = Math.max(...placed.map(({ y }) => y)) + HEIGHT + LANE;
  return (
    <figure>
      <figcaption>
        The nodes of <code>{name}</code> as a list
      </figcaption>
      {placed.length === 0 ? (
        <p className="muted">Empty.</p>
      ) : (
        <svg
          className="drawing"
          role="img"
          aria-label={chains.map(inWords).join(" ")}
          viewBox={`0 0 ${width} ${height}`}
          width={width}
        >
          <marker id={arrow} viewBox="0 0 8 8" refX={8} refY={4} markerWidth={5} markerHeight={5} orient="auto">
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {placed.map((own) => (
            <Node
              key={own.node}
              own={own}
              next={placed.find(({ node }) => node === own.next)}
              arrow={`url(#${arrow})`}
            />
          ))}
        </svg>
      )}
    </figure>
  );
}
