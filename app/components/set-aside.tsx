import type { ReactNode } from "react";
import { setAsideIn } from "@/course/submissions/lists";
import { asUser } from "../session";
import { Link } from "./link";

/** Tells staff about submissions on which the grader has given up. */
export async function SetAside({ course }: { course: string }): Promise<ReactNode> {
  const ids = await asUser((user) => setAsideIn(user, course));
  return (
    ids.length > 0 && (
      <p className="notice inline">
        The grader failed on some submissions, which have no score until they are graded again:
        {ids.map((id, index) => (
          <Link key={id} href={`/submissions/${id}`}>
            submission {index + 1}
          </Link>
        ))}
      </p>
    )
  );
}
