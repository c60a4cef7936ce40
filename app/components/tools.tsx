import { Bug, Gauge } from "lucide-react";
import type { ReactNode } from "react";
import type { Summary } from "@/course/submissions/read";
import type { CheckResult } from "@/graders/report/report";
import { withQuery } from "../address";
import { Link } from "./link";

/** Links from a result to the debugger and the measuring panel. */
export function toolsOf({ id, isMeasurable }: Summary): (check?: CheckResult) => ReactNode {
  return (check) =>
    (!check || check.finding?.trace) && (
      <p className="inline tools">
        <Link className="button" href={withQuery(`/submissions/${id}/debug`, { check: check?.id })}>
          <Bug /> {check ? "Step through it" : "Explore a scenario"}
        </Link>
        {!check && isMeasurable && (
          <Link className="button" href={`/submissions/${id}/measure`}>
            <Gauge /> Measure it
          </Link>
        )}
      </p>
    );
}
