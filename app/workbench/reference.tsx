import { Ban } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Alert } from "../components/form";
import { Tokens } from "../markdown/tokens";
import type { ReferenceEntry, ReferenceSection } from "./reference-entries";

function WithCode({ text }: { text: string }): ReactNode {
  return [...text.split("`").entries()].map(([index, part]) => (index % 2 ? <code key={index}>{part}</code> : part));
}

function Entry({ entry, isBanned }: { entry: Omit<ReferenceEntry, "members">; isBanned?: boolean }): ReactNode {
  return (
    <>
      <code className="signature">
        <Tokens line={entry.signature} />
      </code>
      {isBanned && (
        <p className="failed">
          <Ban /> This problem does not allow it.
        </p>
      )}
      {!isBanned && entry.text && (
        <p>
          <WithCode text={entry.text} />
        </p>
      )}
    </>
  );
}

/** Lists `sync` and `Atomics`, with what the problem bans last. It is fetched when its tab is first opened. */
export function Reference({ banned = [] }: { banned: string[] | undefined }): ReactNode {
  const [sections, setSections] = useState<ReferenceSection[]>();
  const [error, setError] = useState<string>();
  useEffect(() => {
    fetch("/api/guide/sync")
      .then((response) => (response.ok ? response.json() : Promise.reject()))
      .then(setSections, () => setError("The reference could not be fetched. Reload to try again."));
  }, []);
  const isBanned = ({ name }: ReferenceEntry): boolean => banned.includes(name);
  return (
    <div className="reference">
      <h1>Reference</h1>
      <p className="muted">
        The guide to{" "}
        <a href="/guide/shared-memory" target="_blank" rel="noopener">
          shared memory
        </a>{" "}
        has an example of each.
      </p>
      <Alert>{error}</Alert>
      {sections?.map(({ title, usage, entries }) => (
        <section key={title} aria-label={title}>
          <h2>{title}</h2>
          <p className="muted">
            <WithCode text={usage} />
          </p>
          <ul>
            {entries
              .toSorted((one, other) => Number(isBanned(one)) - Number(isBanned(other)))
              .map((entry) => (
                <li key={entry.name}>
                  <Entry entry={entry} isBanned={isBanned(entry)} />
                  {!isBanned(entry) &&
                    entry.members.map((member) => (
                      <div key={member.name} className="member">
                        <Entry entry={member} />
                      </div>
                    ))}
                </li>
              ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
