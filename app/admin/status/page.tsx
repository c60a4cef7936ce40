import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { Table } from "@/app/components/lists";
import { Refresh } from "@/app/components/refresh";
import { asUser } from "@/app/session";
import { readStatus } from "@/course/operations/status";
import { LAYERS } from "@/graders/sandbox/layers";

function Figures({ label, figures }: { label: string; figures: Record<string, string | number> }): ReactNode {
  return (
    <dl className="facts" aria-label={label}>
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

const seconds = (time: number): string => `${time.toFixed(1)} s`;

export default async function StatusPage(): Promise<ReactNode> {
  const { release, database, hasWorkers, jobs, longestWaitSeconds, times, stations, warnings } =
    await asUser(readStatus);
  return (
    <main className="page">
      <Refresh />
      <Heading>Status</Heading>
      <p className="muted">
        Racecourse {release}, on {database}. {warnings.length === 0 && "Nothing needs attention."}
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="notice">
          {warning}
        </p>
      ))}
      <h2>Queue</h2>
      <Figures
        label="Queue"
        figures={{
          Waiting: jobs.waiting,
          "Longest wait": `${longestWaitSeconds} s`,
          "To regrade": jobs.regrades,
          "Being graded": jobs.grading,
          "Set aside": jobs.setAside,
        }}
      />
      <h2>Grading times</h2>
      {times ? (
        <Figures
          label="Grading times"
          figures={{
            "Latest gradings": times.count,
            Median: seconds(times.median),
            "95th percentile": seconds(times.p95),
            Worst: seconds(times.worst),
          }}
        />
      ) : (
        <p className="muted">They appear when the first submission has been graded.</p>
      )}
      <h2>Graders and their sandbox layers</h2>
      <p className="muted">
        {hasWorkers
          ? "Jobs go through Redis to workers. Start more with racecourse worker."
          : "Each web process grades for itself, and this is the one that served the page."}
      </p>
      {stations.length > 0 && (
        <Table label="Graders" heads={["Grader", "At once", "Realm", "Process", "Bubblewrap"]}>
          {stations.map(({ name, lanes, layers }) => (
            <tr key={name}>
              <td>{name}</td>
              <td>{lanes}</td>
              {LAYERS.map((layer) => (
                <td key={layer} className={layers[layer] ? "passed" : "failed"}>
                  {layers[layer] ? "on" : "off"}
                </td>
              ))}
            </tr>
          ))}
        </Table>
      )}
    </main>
  );
}
