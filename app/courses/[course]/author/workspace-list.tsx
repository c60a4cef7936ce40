import { Download, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { ConfirmButton } from "@/app/components/confirm-button";
import { Link } from "@/app/components/link";
import type { ListedWorkspace } from "@/course/authoring/workspaces";
import { deleteWorkspaceAction } from "./actions";

const KEPT = "The course keeps the problem, with its published versions and all submissions and grades.";
const WORDING: Record<ListedWorkspace["state"], { state: string; consequences: string }> = {
  unpublished: {
    state: "Not published",
    consequences: "It has never been published, so its files are lost for good. Download them first to keep a copy.",
  },
  changed: {
    state: "Has unpublished changes",
    consequences: `The changes that you have not published are lost for good. ${KEPT}`,
  },
  published: {
    state: "Published",
    consequences: `Only this copy for editing is deleted, and it has no unpublished changes. ${KEPT}`,
  },
};

export function WorkspaceList({ course, workspaces }: { course: string; workspaces: ListedWorkspace[] }): ReactNode {
  return (
    <ul className="workspaces" aria-label="Workspaces">
      {workspaces.map(({ slug, state }) => (
        <li key={slug} className="inline">
          <Link href={`/courses/${course}/author/${slug}`}>{slug}</Link>
          <span className="muted grow">{WORDING[state].state}</span>
          <a href={`/api/courses/${course}/workspaces/${slug}/zip`}>
            <Download /> Download
          </a>
          <ConfirmButton
            label={`Delete ${slug}`}
            question={`Delete the workspace ${slug}?`}
            consequences={WORDING[state].consequences}
            agree="Delete the workspace"
            action={deleteWorkspaceAction.bind(null, course, slug)}
          >
            <Trash2 /> Delete
          </ConfirmButton>
        </li>
      ))}
    </ul>
  );
}
