"use client";
import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { Group, Panel, Separator, useGroupRef } from "react-resizable-panels";

interface Props {
  /** The name under which this browser remembers the sizes. */
  name: string;
  /** Names the divider for screen readers. */
  label: string;
  orientation: "horizontal" | "vertical";
  /** The first pane's share in percent, until the user has chosen one. */
  share: number;
  first: ReactNode;
  second: ReactNode;
}

/** The width at which editor.css stacks the panes. */
const STACKED = "(max-width: 800px)";

function onWidth(listener: () => void): () => void {
  const query = matchMedia(STACKED);
  query.addEventListener("change", listener);
  return () => query.removeEventListener("change", listener);
}

export const isStacked = (): boolean => matchMedia(STACKED).matches;

/** Two panes with a divider that the pointer or the arrow keys move. On a narrow screen they are stacked. */
export function Panes({ name, label, orientation, share, first, second }: Props): ReactNode {
  const group = useGroupRef();
  const isFixed = useSyncExternalStore(onWidth, isStacked, () => false);
  const [key, firstId, secondId] = [`panes/${name}`, `${name}-first`, `${name}-second`];
  // The server cannot know the remembered share, so it is applied once the page is running.
  useEffect(() => {
    const stored = Number(localStorage.getItem(key));
    const wanted = stored > 0 && stored < 100 ? stored : share;
    if (!isFixed) group.current?.setLayout({ [firstId]: wanted, [secondId]: 100 - wanted });
  }, [group, key, firstId, secondId, share, isFixed]);
  const minSize = orientation === "horizontal" ? "15%" : "8%";
  return (
    <Group
      className="panes"
      groupRef={group}
      orientation={orientation}
      disabled={isFixed}
      defaultLayout={{ [firstId]: share, [secondId]: 100 - share }}
      onLayoutChanged={(layout, { isUserInteraction }) => {
        if (isUserInteraction) localStorage.setItem(key, String(layout[firstId]));
      }}
    >
      <Panel id={firstId} className="pane-frame" minSize={minSize}>
        {first}
      </Panel>
      <Separator className="divider" aria-label={label} disableDoubleClick />
      <Panel id={secondId} className="pane-frame" minSize={minSize}>
        {second}
      </Panel>
    </Group>
  );
}
