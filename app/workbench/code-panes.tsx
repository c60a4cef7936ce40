import { GitCompareArrows, Play, RotateCcw, Undo2 } from "lucide-react";
import { type ReactNode, type RefObject, useEffect, useRef, useState } from "react";
import { ConfirmButton } from "../components/confirm-button";
import type { Outcome } from "../components/form";
import { Panes } from "../components/panes";
import type { Editor } from "../editor/editor";
import { useRunKey } from "./use-run-key";

interface Props {
  /** What `useEditor` gave. */
  element: RefObject<HTMLDivElement | null>;
  editor: Editor | undefined;
  source: string;
  starter: string;
  /** The primitives that the problem does not allow. */
  banned: string[] | undefined;
  isBusy: boolean;
  onGrade: (source: string, scored: boolean) => void;
  /** What the button shows that runs every check. */
  submit: ReactNode;
  /** Further buttons, after those for comparing and resetting. */
  tools?: ReactNode;
  /** What the toolbar has between its buttons. */
  status: ReactNode;
  /** What stands between the toolbar and the code. */
  notices?: ReactNode;
  /** Whether there is a result or one is on its way. Until then the editor has nearly all the height. */
  hasResult: boolean;
  /** What `useFailureInView` gave. */
  resultPane: RefObject<HTMLDivElement | null>;
  /** Shows the result. It is given a function that puts the cursor on a line. */
  result: (onLine: (line: number) => void) => ReactNode;
}

/** The editor with its toolbar, above the result. A student's page and an author's preview share it. */
export function CodePanes(props: Props): ReactNode {
  const { element, editor, source, starter, banned, isBusy, onGrade, hasResult, resultPane } = props;
  const comparison = useRef<HTMLDivElement>(null);
  const [isComparing, setComparing] = useState(false);
  /** The code that Reset replaced. */
  const [replaced, setReplaced] = useState<string>();
  const isStarter = source === starter;
  useEffect(() => {
    if (banned) editor?.ban(banned);
  }, [editor, banned]);
  useEffect(() => {
    if (isComparing && comparison.current) return editor?.compare(comparison.current, starter);
  }, [editor, isComparing, starter]);
  useEffect(() => {
    if (!isStarter) setReplaced(undefined);
  }, [isStarter]);

  const grade = (scored: boolean): void => {
    if (isBusy || !editor) return;
    setComparing(false);
    // The editor is asked, since `source` may not have caught up with a key that was pressed just before.
    onGrade(editor.getSource(), scored);
  };
  useRunKey(() => grade(false));
  const reset = (): Outcome => {
    setReplaced(source);
    editor?.setSource(starter);
    return {};
  };
  const undoReset = (): void => {
    editor?.setSource(replaced ?? source);
    editor?.reveal(1);
  };
  const showLine = (line: number): void => {
    setComparing(false);
    // A hidden editor cannot take the focus, so this waits until it is shown again.
    requestAnimationFrame(() => editor?.reveal(line));
  };

  const code = (
    <div className="coding">
      <div className="toolbar">
        <button
          type="button"
          className="quiet"
          aria-pressed={isComparing}
          disabled={!editor}
          onClick={() => setComparing(!isComparing)}
          title="Show the difference from the starter"
        >
          <GitCompareArrows /> Changes
        </button>
        <span className="quiet">
          <ConfirmButton
            question="Reset to the starter?"
            consequences="The starter replaces the code in the editor. Undo brings your code back until you leave this page, and what you have submitted is kept."
            agree="Reset the code"
            disabled={isStarter || !editor}
            action={reset}
          >
            <RotateCcw /> Reset
          </ConfirmButton>
        </span>
        {props.tools && <span className="quiet">{props.tools}</span>}
        <div className="toolbar-status">{props.status}</div>
        {/* While they are busy, these stay enabled to the browser, which would otherwise take the focus from them. */}
        <button
          type="button"
          disabled={!editor}
          aria-disabled={isBusy}
          aria-keyshortcuts="Control+Enter Meta+Enter"
          onClick={() => grade(false)}
          title="Try the visible checks, for no score"
        >
          <Play /> Run <kbd aria-hidden>Ctrl+Enter</kbd>
        </button>
        <button type="button" className="primary" disabled={!editor} aria-disabled={isBusy} onClick={() => grade(true)}>
          {props.submit}
        </button>
      </div>
      {props.notices}
      {replaced !== undefined && isStarter && (
        <div className="remark" role="status">
          The code is the starter again.
          <button type="button" onClick={undoReset}>
            <Undo2 /> Undo
          </button>
        </div>
      )}
      {isComparing && (
        <div className="remark" role="status">
          {isStarter ? "Nothing differs from the starter yet." : "Lines marked − are the starter's, and + are yours."}
        </div>
      )}
      {isComparing && <div className="editor" ref={comparison} />}
      <div className="editor" ref={element} hidden={isComparing} />
    </div>
  );
  return (
    <Panes
      name="result"
      label="Height of the editor"
      orientation="vertical"
      share={hasResult ? 54 : 90}
      first={code}
      second={
        <div className="pane outcome" ref={resultPane}>
          {props.result(showLine)}
        </div>
      }
    />
  );
}
