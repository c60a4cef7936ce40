import type { ReactNode } from "react";
import type { Frame, RegionState, Replay } from "@/graders/debugger/replay";
import { aliased } from "@/graders/report/aliases";
import type { Aliases } from "@/graders/report/report";

/**
 * Gives shared memory as it was before its latest change up to this step, so that the changed cells can be highlighted.
 */
function lastChange(frames: Frame[], step: number): RegionState[] | undefined {
  const stateAt = (index: number): string =>
    JSON.stringify(frames[index]?.memory.map(({ cells, holder }) => [cells, holder]));
  let at = step;
  while (at > 0 && stateAt(at) === stateAt(at - 1)) at--;
  return frames[at - 1]?.memory;
}

const zeroLike = (value: number | string): number | string => (String(value).endsWith("n") ? "0n" : 0);

function Cells({
  region: { name, type, cells, length },
  before,
  aliases,
}: {
  region: RegionState;
  before?: RegionState;
  aliases: Aliases | undefined;
}): ReactNode {
  const shown = (value: number | string): string | number => (type === "pool" ? (value ? "taken" : "free") : value);
  return (
    <ul className="cells-row" aria-label={name}>
      {cells.map(([index, value]) => {
        const old = before ? (before.cells.find(([other]) => other === index)?.[1] ?? zeroLike(value)) : value;
        return (
          <li key={index} className={old === value ? undefined : "changed"}>
            {type !== "semaphore" && (
              <small>
                {type === "pool" ? `node ${index}` : aliased(`${name}[${index}]`, aliases).slice(name.length)}
              </small>
            )}
            <span>{shown(value)}</span>
            {old !== value && <small>was {shown(old)}</small>}
          </li>
        );
      })}
      {length > cells.length && <li className="muted">{length - cells.length} more</li>}
    </ul>
  );
}

export function Memory({ replay: { labels, frames, aliases }, step }: { replay: Replay; step: number }): ReactNode {
  const [regions, before] = [frames[step]?.memory ?? [], lastChange(frames, step)];
  const chip = (thread: number): ReactNode => (
    <span key={thread} className={`thread-chip thread-${thread}`}>
      {labels[thread]}
    </span>
  );
  if (regions.length === 0) return undefined;
  return (
    <table className="memory">
      <caption>Shared memory</caption>
      <tbody>
        {[...regions.entries()].map(([index, region]) => (
          <tr key={index}>
            <th scope="row">
              <code>{aliased(region.name, aliases)}</code>
            </th>
            <td>
              {region.cells.length > 0 && <Cells region={region} before={before?.[index]} aliases={aliases} />}
              {region.type === "mutex" && (
                <span className={before && before[index]?.holder !== region.holder ? "changed" : undefined}>
                  {region.holder === undefined ? "free" : <>held by {chip(region.holder)}</>}
                </span>
              )}{" "}
              {region.waiters.length > 0 ? (
                <>waiting: {region.waiters.map(chip)}</>
              ) : (
                region.type === "condition" && "nobody waits"
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
