import { useEffect, useRef, useState } from "react";
import type { Draft } from "../../course/submissions/drafts";
import { send } from "./send";

interface DraftState {
  source: string;
  setSource(source: string): void;
  /** Unsaved text that was found in this browser's storage. The editor must be told to show it. */
  recovered: string | undefined;
  status: string;
  /** A different draft that another tab saved meanwhile. Nothing more is saved until `resolveConflict` is called. */
  conflict: Draft | undefined;
  resolveConflict(): void;
}

/**
 * The server's latest reply for each key. The browser's Back button shows a page from the router's cache, with the draft
 * that it had when it was loaded, so a later save must be remembered here.
 */
const lastStored = new Map<string, Draft>();

function newestDraft(key: string, loaded: Draft): Draft {
  const stored = lastStored.get(key);
  return stored && stored.revision > loaded.revision ? stored : loaded;
}

/**
 * Saves text to the server as it changes. Until a save succeeds, a copy is kept in `localStorage` under `key`, which
 * must be specific to the user.
 */
export function useDraft(url: string, key: string, loaded: Draft, delay = 500): DraftState {
  const initial = newestDraft(key, loaded);
  const [source, setSource] = useState(initial.source);
  const [saved, setSaved] = useState<Partial<Draft> & { revision: number }>(initial);
  const [recovered, setRecovered] = useState<string>();
  const [conflict, setConflict] = useState<Draft>();
  const [saving, setSaving] = useState(false);
  const [failure, setFailure] = useState<Error>();
  /**
   * Texts that were sent but got no reply. If the server turns out to hold one of them, it came from this tab and is no
   * conflict.
   */
  const unanswered = useRef(new Set<string>());

  useEffect(() => {
    const local: Draft | null = JSON.parse(localStorage.getItem(key) ?? "null");
    if (!local) return;
    setSource(local.source);
    setRecovered(local.source);
    setSaved({ revision: local.revision });
  }, [key]);

  useEffect(() => {
    if (source === saved.source && !saving) {
      if (JSON.parse(localStorage.getItem(key) ?? "null")?.source === source) localStorage.removeItem(key);
      return;
    }
    localStorage.setItem(key, JSON.stringify({ source, revision: saved.revision }));
    if (saving || conflict) return;
    const save = async (): Promise<void> => {
      setSaving(true);
      try {
        const stored = await send<Draft>("PUT", url, { source, revision: saved.revision });
        lastStored.set(key, stored);
        (stored.source === source || unanswered.current.has(stored.source) ? setSaved : setConflict)(stored);
        unanswered.current.clear();
        setFailure(undefined);
      } catch (error) {
        unanswered.current.add(source);
        // The server may or may not have stored the text. So the saved source is forgotten, and even a return to the
        // old text is sent.
        setSaved({ revision: saved.revision });
        setFailure(error as Error);
      }
      setSaving(false);
    };
    const timer = setTimeout(save, failure ? 2000 : delay);
    return () => clearTimeout(timer);
  }, [url, key, source, saved, saving, conflict, failure, delay]);

  const unsaved = conflict ? "Not saved" : failure ? `Kept in this browser only. ${failure.message}` : "Saving";
  return {
    source,
    setSource(text) {
      // Undoing back to the saved text must not leave a newer copy behind.
      if (text === saved.source) localStorage.removeItem(key);
      setSource(text);
    },
    recovered,
    status: source === saved.source ? "Saved" : unsaved,
    conflict,
    resolveConflict() {
      if (conflict) setSaved(conflict);
      setConflict(undefined);
    },
  };
}
