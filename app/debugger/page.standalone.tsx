// The script of the page that `racecourse grade --html` writes. It only shows frames, and runs none of the source.
import { createRoot } from "react-dom/client";
import type { Replay } from "@/graders/debugger/replay";
import type { Report } from "@/graders/report/report";
import { Result, shownReport } from "../components/result";
import "../styles/index.css";
import { Debugger } from "./debugger";
import { MarkedListing } from "./marked-listing";

const { source, report, replay }: { source: string; report: Report; replay?: Replay } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
);

createRoot(document.querySelector("main") as HTMLElement).render(
  <>
    <h1>{report.problem}</h1>
    {report.fault && <p className="notice">The grader failed, which says nothing about the code. {report.fault}</p>}
    {replay && (
      <Debugger
        initial={{ replay, step: 0 }}
        code={(markers, focus) => <MarkedListing source={source} markers={markers} focus={focus} />}
      />
    )}
    <Result submission={shownReport(report)} />
  </>,
);
