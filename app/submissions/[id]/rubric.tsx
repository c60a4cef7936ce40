import type { ReactNode } from "react";
import { Field } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { addItemAction, changeItemAction, deleteItemAction } from "@/app/courses/[course]/review/actions";
import type { Marking } from "@/course/review/marking";
import { counted } from "@/graders/report/wording";

function ItemFields({ text, points }: { text?: string; points?: number }): ReactNode {
  return (
    <div className="item">
      <Field label="Points" name="points" defaultValue={points} placeholder="-2" />
      <Field label="Text" name="text" defaultValue={text} />
    </div>
  );
}

export function Rubric({ course, slug, items }: { course: string; slug: string; items: Marking["rubric"] }): ReactNode {
  return (
    <details className="rubric">
      <summary>{items.length > 0 ? "Edit the rubric" : "Start a rubric"}</summary>
      {items.map(({ id, revision, uses, ...item }) => (
        <fieldset key={`${id} ${revision}`} aria-label={item.text} className="row">
          <Form
            inline
            action={changeItemAction.bind(null, course, id, revision)}
            button={`Change for ${counted(uses, "student")}`}
          >
            <ItemFields {...item} />
          </Form>
          <Form
            inline
            action={deleteItemAction.bind(null, course, id, revision)}
            button="Delete"
            confirm={`Delete this item, and take it off ${counted(uses, "student")}?`}
          />
        </fieldset>
      ))}
      <fieldset aria-label="New item" className="row">
        <Form inline action={addItemAction.bind(null, course, slug)} button="Add the item" clears>
          <ItemFields />
        </Form>
      </fieldset>
    </details>
  );
}
