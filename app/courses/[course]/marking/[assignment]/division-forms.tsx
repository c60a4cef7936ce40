import type { ReactNode } from "react";
import { Checkbox, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import type { Workload } from "@/course/review/workload";
import { divideAction } from "../actions";

interface Props {
  course: string;
  assignment: string;
  workload: Workload;
}

export function DivisionForms({ course, assignment, workload }: Props): ReactNode {
  const { shares, staff, sections, isAnonymous } = workload;
  const markerIds = shares.flatMap(({ marker }) => marker?.id ?? []);
  const confirm = shares.length > 0 ? "Replace the present shares? All marks stay as they are." : undefined;
  const choices = staff.map(({ id, name }): [string, string] => [id, name]);
  const aboutSections =
    sections.length > 0
      ? "A student in several sections goes to the first that has a marker."
      : "No student has a section. A roster can give them one.";
  return (
    <div className="halves">
      <section className="panel" aria-label="Evenly">
        <h2>Evenly</h2>
        <p className="muted">Students are dealt out in turn, beginning with those who have handed in work.</p>
        <Form action={divideAction.bind(null, course, assignment, "turns")} button="Divide evenly" confirm={confirm}>
          {staff.map(({ id, name, role }) => (
            <Checkbox
              key={`${id} ${markerIds}`}
              label={name}
              name="marker"
              value={id}
              defaultChecked={markerIds.length > 0 ? markerIds.includes(id) : role === "ta"}
            />
          ))}
        </Form>
      </section>
      <section className="panel" aria-label="By section">
        <h2>By section</h2>
        <p className="muted">
          {isAnonymous
            ? "Names are hidden in this assignment, and a small section would give them away."
            : aboutSections}
        </p>
        {sections.length > 0 && (
          <Form
            action={divideAction.bind(null, course, assignment, "section")}
            button="Divide by section"
            confirm={confirm}
          >
            {sections.map(({ name, markerId }) => (
              <div key={`${name} ${markerId}`}>
                <input type="hidden" name="section" value={name} />
                <Select
                  label={`Section ${name}`}
                  name="marker"
                  defaultValue={markerId}
                  options={[["", "No marker"], ...choices]}
                />
              </div>
            ))}
          </Form>
        )}
      </section>
    </div>
  );
}
