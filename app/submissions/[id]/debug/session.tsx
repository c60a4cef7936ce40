"use client";
import { ArrowLeft } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { withQuery } from "@/app/address";
import { Field, Select } from "@/app/components/fields";
import { Alert, Form, type Outcome } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { send } from "@/app/components/send";
import { useReplaceQuery } from "@/app/components/use-replace-query";
import { Debugger } from "@/app/debugger/debugger";
import type { Playback } from "@/app/debugger/use-replay";
import type { Fields } from "@/course/formats/input";
import type { Frame, Replay, ReplayRequest } from "@/graders/debugger/replay";
import type { Exploration } from "@/graders/report/report";
import { counted, describeCoverage, FINDING_TITLES, leftOut, listed } from "@/graders/report/wording";
import { MarkedEditor } from "./marked-editor";

interface Props {
  id: string;
  title: string;
  source: string;
  /** Where the user came from to work on this, if it is their own. */
  back?: { label: string; href: string };
  /** The revision of the draft, if that is shown in place of the submission. */
  draft?: number;
  /** The author's other submissions, by id and time. Only the author gets them. */
  others?: [string, string][];
  /** What a scenario may be made of. It is undefined for a puzzle, whose scenario is fixed. */
  signatures?: { sizeName: string; operations: string[] };
  /** The scenario and schedule to replay when the page opens. */
  opening?: ReplayRequest;
  /** A trace from real threads, which cannot be steered. */
  recorded?: Replay;
  /** The position to open at, counted in moves of the schedule. */
  step: number;
  /** The failure that the grader found with the opening schedule. */
  finding?: Frame["failure"];
}

interface Loaded extends Playback {
  request?: ReplayRequest;
  finding?: Frame["failure"];
  generation: number;
}

const MAX_IN_ADDRESS = 2000;

/** A plain "Threads" would be taken for the number of threads in the scenario, which may use fewer. */
const sizeLabel = (sizeName: string): string =>
  sizeName === "threads" ? "Most threads allowed" : sizeName.replace(/^./, (letter) => letter.toUpperCase());

/** The debugger's page. It keeps the scenario, schedule and step in the URL, so that any step can be linked to. */
export function Session({
  id,
  title,
  source,
  back,
  draft,
  others,
  signatures,
  opening,
  recorded,
  step,
  finding,
}: Props): ReactNode {
  const [api, router] = [`/api/submissions/${id}`, useRouter()];
  const replaceQuery = useReplaceQuery();
  const isDraft = draft !== undefined;
  const [loaded, setLoaded] = useState<Loaded | undefined>(
    recorded && { replay: recorded, step: Math.min(step, recorded.frames.length - 1), generation: 0 },
  );
  const [error, setError] = useState<string>();
  const place = useRef<Fields>({});
  const replayOf = (request: ReplayRequest): Promise<Replay> =>
    send<Replay>("POST", `${api}/film`, { ...request, draft });

  const remember = (request: ReplayRequest | undefined, { replay, step: index }: Playback): void => {
    const check = new URLSearchParams(location.search).get("check") ?? undefined;
    // A long schedule does not fit in a URL. It can only have come from a check's finding, so the URL names that check
    // instead.
    const where =
      request && request.scenario.length + replay.schedule.length <= MAX_IN_ADDRESS
        ? { scenario: request.scenario, size: String(request.size), schedule: replay.schedule, goal: request.goal }
        : { check };
    place.current = { ...where, step: String(replay.frames[index]?.move) };
    replaceQuery({ ...place.current, code: isDraft ? "draft" : "" });
  };
  const open = async (request: ReplayRequest, move: number, found?: Frame["failure"]): Promise<void> => {
    const replay = await replayOf(request);
    const playback = {
      replay,
      step: Math.max(
        0,
        replay.frames.findLastIndex((frame) => frame.move <= move),
      ),
    };
    setLoaded((last) => ({ ...playback, request, finding: found, generation: (last?.generation ?? 0) + 1 }));
    setError(undefined);
    remember(request, playback);
  };
  const start = useEffectEvent(
    () => opening && open(opening, step, finding).catch(({ message }: Error) => setError(message)),
  );
  useEffect(() => void start(), []);

  const explore = async (data: FormData): Promise<Outcome> => {
    const asked = { scenario: String(data.get("scenario")), size: Number(data.get("size")) };
    try {
      const exploration = await send<Exploration>("POST", `${api}/exploration`, { ...asked, draft });
      const { finding: found, coverage } = exploration;
      if (found && !found.scenario) return { error: found.message };
      await open(
        found?.scenario
          ? {
              scenario: found.scenario.text,
              size: found.scenario.size,
              schedule: found.schedule ?? "",
              goal: found.kind,
            }
          : { ...asked, schedule: "" },
        0,
        found,
      );
      return found
        ? { error: `${FINDING_TITLES[found.kind]}. ${found.context} Step forward to see it.` }
        : {
            message: [
              `Nothing went wrong in ${describeCoverage(coverage)}.`,
              ...leftOut(exploration),
              "You can steer it yourself.",
            ].join(" "),
          };
    } catch (thrown) {
      return { error: (thrown as Error).message };
    }
  };
  const copy = async (): Promise<Outcome> => {
    if (isDraft) return { error: "Staff cannot see a draft. Run or submit it, and link to that." };
    const link = location.pathname + location.search;
    await navigator.clipboard?.writeText(location.origin + link).catch(() => {});
    return { link };
  };
  const replayOn = (target: string): void =>
    router.push(
      withQuery(`/submissions/${target === "draft" ? id : target}/debug`, {
        ...place.current,
        step: "999999",
        code: target === "draft" ? target : "",
      }),
    );

  const { request, replay } = loaded ?? {};
  const verdict = ({ failure, threads }: Frame): ReactNode => {
    if (failure) return undefined;
    return (
      <p className="muted">
        {threads.every(({ status }) => status === "done")
          ? "Every call has returned, and this schedule breaks nothing."
          : "No failure shows at this step. Choose a thread to go on, or press Explore to try every schedule."}
      </p>
    );
  };
  return (
    <main className="session">
      <div className="toolbar">
        {back && (
          <Link className="button" href={back.href}>
            <ArrowLeft /> {back.label}
          </Link>
        )}
        <Heading>{`Debugger: ${title}`}</Heading>
        <Link className="grow" href={`/submissions/${id}`}>
          The submission
        </Link>
        {others && request && (
          <Select
            label="Replay on"
            options={[[id, "The code as graded"], ["draft", "My draft"], ...others]}
            value={isDraft ? "draft" : id}
            onChange={(event) => replayOn(event.target.value)}
          />
        )}
        {loaded && <Form inline action={copy} button="Copy a link to this step" />}
      </div>
      {signatures && (
        <div className="toolbar">
          <Form inline action={explore} button="Explore">
            <Field
              label="Scenario"
              name="scenario"
              className="mono long"
              defaultValue={opening?.scenario}
              placeholder={signatures.operations.join(" | ")}
            />
            <Field
              label={sizeLabel(signatures.sizeName)}
              name="size"
              type="number"
              min={0}
              className="short"
              defaultValue={opening?.size ?? 4}
            />
          </Form>
          <span className="muted">
            Call {listed(signatures.operations, "or")}. A bar separates threads, and a semicolon waits for all before
            it.
          </span>
        </div>
      )}
      <Alert>{error}</Alert>
      {Boolean(replay?.dropped) && (
        <p className="notice">
          This code takes other steps, so {counted(replay?.dropped ?? 0, "step")} of the schedule could not be taken.
          Explore the scenario to try every schedule.
        </p>
      )}
      {recorded && !request && (
        <p className="notice">
          This happened on real threads, where only calls and returns are recorded. Explore a scenario to get one that
          you can steer.
        </p>
      )}
      {loaded ? (
        <Debugger
          key={loaded.generation}
          finding={loaded.finding}
          initial={loaded}
          fetchFrames={request && ((schedule, from) => replayOf({ ...request, schedule, from }))}
          onChange={(playback) => remember(request, playback)}
          code={(markers, focus) => <MarkedEditor source={source} markers={markers} focus={focus} />}
          verdict={request && verdict}
        />
      ) : (
        !error && (
          <p className="pane muted">
            {opening ? "Replaying the schedule." : "There is no trace here. Write a scenario above, and explore it."}
          </p>
        )
      )}
    </main>
  );
}
