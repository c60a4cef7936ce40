"use client";
import { Tabs } from "@base-ui/react/tabs";
import { BookOpen, FileText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Panes } from "../components/panes";
import { Reference } from "./reference";

interface Props {
  statement: ReactNode;
  /** The primitives that the problem does not allow. */
  banned: string[] | undefined;
  /** The editor and its result. */
  children: ReactNode;
}

/** The frame of a code problem: its statement and the reference in two tabs, beside the editor. */
export function ProblemPanes({ statement, banned, children }: Props): ReactNode {
  const [hasOpenedReference, setOpenedReference] = useState(false);
  const reading = (
    <Tabs.Root className="reading" defaultValue="statement" onValueChange={() => setOpenedReference(true)}>
      <Tabs.List className="toolbar" aria-label="Reading" activateOnFocus>
        <Tabs.Tab value="statement">
          <FileText /> Statement
        </Tabs.Tab>
        <Tabs.Tab value="reference">
          <BookOpen /> sync reference
        </Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="statement" className="pane" keepMounted>
        <article>{statement}</article>
      </Tabs.Panel>
      <Tabs.Panel value="reference" className="pane" keepMounted>
        {hasOpenedReference && <Reference banned={banned} />}
      </Tabs.Panel>
    </Tabs.Root>
  );
  return (
    <main className="fills">
      <Panes
        name="statement"
        label="Width of the statement"
        orientation="horizontal"
        share={38}
        first={reading}
        second={children}
      />
    </main>
  );
}
