import { CircleCheck, Hand, type LucideIcon, PenLine, RefreshCw, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { inboxOf } from "@/course/review/inbox";
import { counted } from "@/graders/report/wording";
import { withQuery } from "../address";
import { asUser } from "../session";
import { Link } from "./link";

interface PileProps {
  icon: LucideIcon;
  href: string;
  /** What waits, with its count. */
  title: string;
  detail: string;
  children?: ReactNode;
}

function Pile({ icon: Icon, href, title, detail, children }: PileProps): ReactNode {
  return (
    <li className="unread">
      <Icon />
      <span className="pile">
        <Link href={href}>{title}</Link> <span className="muted">{detail}</span>
      </span>
      <span className="muted when">{children}</span>
    </li>
  );
}

/** What waits for the member of staff who is signed in. Each line leads straight to its first item. */
export async function Inbox({ course }: { course: string }): Promise<ReactNode> {
  const { marking, requests, setAside, regrades } = await asUser((user) => inboxOf(user, course));
  return (
    <section className="inbox" aria-label="Inbox">
      <h2>Inbox</h2>
      <ul className="link-rows">
        {setAside && (
          <Pile
            icon={TriangleAlert}
            href={`/submissions/${setAside.firstId}`}
            title={`${counted(setAside.count, "submission")} set aside`}
            detail="The grader failed, so there is no score until you have it try again"
          />
        )}
        {regrades.map(({ slug, title, isRunning }) => (
          <Pile
            key={slug}
            icon={RefreshCw}
            href={`/courses/${course}/review/${slug}/regrade`}
            title={isRunning ? "A regrade is running" : "A regrade to apply"}
            detail={`${title}: no score changes until you apply it`}
          />
        ))}
        {requests && (
          <Pile
            icon={Hand}
            href={withQuery(`/submissions/${requests.firstId}`, { from: "requests" })}
            title={`${counted(requests.count, "request")} to answer`}
            detail="Oldest first"
          >
            <Link href={`/courses/${course}/requests`}>All requests</Link>
          </Pile>
        )}
        {marking.map(({ slug, title, assignment, isCode, count, done, firstId, marker }) => (
          <Pile
            key={slug}
            icon={PenLine}
            href={withQuery(`/submissions/${firstId}`, { status: "unreviewed", marker })}
            title={isCode ? `${counted(count, "submission")} to review` : `${counted(count, "answer")} to mark`}
            detail={`${assignment}: ${title}`}
          >
            <progress value={done} max={done + count} aria-hidden /> {done} of {done + count} done
            {marker && " in your share"}
          </Pile>
        ))}
        {!setAside && !requests && marking.length + regrades.length === 0 && (
          <li>
            <CircleCheck className="passed" />
            <span className="pile">
              Nothing needs you now.{" "}
              <span className="muted">Answers to mark, requests and work that the grader sets aside appear here.</span>
            </span>
          </li>
        )}
      </ul>
    </section>
  );
}
