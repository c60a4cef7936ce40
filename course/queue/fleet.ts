import { availableParallelism, hostname } from "node:os";
import type { GradeRequest, Grader } from "../../graders/grader";
import type { Report } from "../../graders/report/report";
import { activeLayers } from "../../graders/sandbox/launch";
import type { Layers } from "../../graders/sandbox/layers";

/** A process that grades. */
export interface Station {
  name: string;
  /** How many submissions it grades at once. */
  lanes: number;
  layers: Layers;
}

/** Whatever grades the queue's code: this process, or workers behind Redis. */
export interface Fleet {
  /** Whether every web process sends its jobs to the same stations. */
  isShared: boolean;
  stations(): Station[];
  /** Why there are none, if that is known. */
  trouble?: string;
  /** As a `Grader`'s. */
  grade(request: GradeRequest): Promise<Report>;
  /** What is being graded then ends with the verdict `error`. */
  close(): Promise<void>;
}

export const lanesOf = (stations: Station[]): number => stations.reduce((sum, { lanes }) => sum + lanes, 0);

export function thisStation(lanes = Math.min(4, availableParallelism())): Station {
  return { name: `${hostname()}, process ${process.pid}`, lanes, layers: activeLayers() };
}

export function ownFleet(grader: Pick<Grader, "grade" | "close">, lanes?: number): Fleet {
  const stations = [thisStation(lanes)];
  return {
    isShared: false,
    stations: () => stations,
    grade: (request) => grader.grade(request),
    close: () => grader.close(),
  };
}
