import type { ReactNode } from "react";
import { Prose } from "./prose";

interface Bar {
  /** `label` is Markdown. `given` is a student's plain text, and is shown after it. */
  label: string;
  given?: string;
  count: number;
  isRight?: boolean;
}

export function Bars({ label: name, bars, total }: { label: string; bars: Bar[]; total: number }): ReactNode {
  return (
    <table className="bars" aria-label={name}>
      <tbody>
        {bars.map(({ label, given, count, isRight }) => (
          <tr key={`${label} ${given}`}>
            <th scope="row">
              <Prose inline text={label} />
              {given && `: ${given}`} {isRight && <span className="badge">right</span>}
            </th>
            <td>
              <div
                className={isRight ? "bar-fill right" : "bar-fill"}
                style={{ width: `${(100 * count) / (total || 1)}%` }}
              />
            </td>
            <td className="figure">{count}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
