"use client";
import { Fragment, type ReactNode, useContext, useState } from "react";
import { Edits } from "./form";

interface Props {
  /** Changes whenever the stored values of these fields do. */
  stamp: string;
  children: ReactNode;
  /** The name under which the form sends the stamp. */
  name?: string;
}

/**
 * Shows fields of stored values, and resets them when a refresh brings new ones. While the form has unsaved edits it
 * keeps them and the old stamp, so that the server can refuse to save over someone else's change.
 */
export function Stamped({ stamp, name = "stamp", children }: Props): ReactNode {
  const { isEdited } = useContext(Edits);
  const [shown, setShown] = useState(stamp);
  if (shown !== stamp && !isEdited) setShown(stamp);
  return (
    <Fragment key={shown}>
      <input type="hidden" name={name} value={shown} />
      {children}
    </Fragment>
  );
}
