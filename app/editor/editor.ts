// The Monaco editor. It is bundled apart from the pages, which import it at run time.
import * as monaco from "monaco-editor";
import type { Answers } from "./language.worker";
import { followScheme } from "./theme";

export interface Editor {
  getSource(): string;
  /** Replaces the text in a way that can be undone. */
  setSource(source: string): void;
  mark(lines: { line: number; className: string; label?: string }[]): void;
  /** Scrolls to a line. Unlike `reveal`, it leaves the focus where it is. */
  scrollTo(line: number): void;
  /** Marks the margin beside each comment that has a line. */
  annotate(comments: { line: number | null }[]): void;
  /** Reports the cursor's line whenever it moves. Gives a function that stops listening. */
  onCursor(listener: (line: number) => void): () => void;
  /** Marks each use of these primitives as an error. */
  ban(primitives: string[]): void;
  reveal(line: number): void;
  /** Shows in `element` how the text differs from `original`. It can be edited there. Gives a function that ends this. */
  compare(element: HTMLElement, original: string): () => void;
  dispose(): void;
}

self.MonacoEnvironment = { getWorker: () => new Worker("/editor/editor.worker.js", { type: "module" }) };
followScheme();
// Monaco's own language service is turned off. It is another version of TypeScript, and knows nothing of the grader's
// rules.
monaco.typescript.typescriptDefaults.setModeConfiguration({});
const language = new Worker("/editor/language.worker.js", { type: "module" });

/** How the language service checks a file. A definition is an author's problem.ts or generator.ts. */
interface Rules {
  isDefinition: boolean;
  banned: string[];
}

const rulesByModel = new WeakMap<monaco.editor.ITextModel, Rules>();

function ask<Q extends keyof Answers>(
  question: Q,
  model: monaco.editor.ITextModel,
  at?: monaco.Position,
): Promise<ReturnType<Answers[Q]>> {
  const { port1, port2 } = new MessageChannel();
  language.postMessage(
    {
      question,
      isDefinition: false,
      banned: [],
      ...rulesByModel.get(model),
      source: model.getValue(),
      offset: at && model.getOffsetAt(at),
    },
    [port2],
  );
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
}

const { Method, Class, Keyword, Variable } = monaco.languages.CompletionItemKind;
const KINDS: Record<string, monaco.languages.CompletionItemKind> = {
  method: Method,
  function: Method,
  class: Class,
  keyword: Keyword,
};

monaco.languages.registerCompletionItemProvider("typescript", {
  triggerCharacters: ["."],
  async provideCompletionItems(model, at) {
    const range = new monaco.Range(at.lineNumber, model.getWordUntilPosition(at).startColumn, at.lineNumber, at.column);
    const entries = await ask("completions", model, at);
    return {
      suggestions: entries.map(({ name, kind, sortText }) => ({
        label: name,
        insertText: name,
        kind: KINDS[kind] ?? Variable,
        sortText,
        range,
      })),
    };
  },
});

monaco.languages.registerHoverProvider("typescript", {
  async provideHover(model, at) {
    const info = await ask("hover", model, at);
    return info && { contents: [{ value: `\`\`\`typescript\n${info.signature}\n\`\`\`` }, { value: info.docs }] };
  },
});

const LOOK = {
  automaticLayout: true,
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  fixedOverflowWidgets: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 13,
  lineHeight: 19,
  padding: { top: 8 },
  // The lines that it pins to the top would take much of a low pane.
  stickyScroll: { enabled: false },
  // Where the editor cannot scroll further, the wheel scrolls the page.
  scrollbar: { alwaysConsumeMouseWheel: false },
};

// Monaco measures characters once. If it did so before the font arrived, the cursor would drift from the text.
document.fonts.addEventListener("loadingdone", () => monaco.editor.remeasureFonts());

/** Without `onChange`, the editor is read-only. */
export function createEditor(
  element: HTMLElement,
  path: string,
  value: string,
  onChange?: (source: string) => void,
): Editor {
  const editor = monaco.editor.create(element, {
    value,
    language: { md: "markdown", svg: "xml", yaml: "yaml" }[path.split(".").at(-1) ?? ""] ?? "typescript",
    wordWrap: path.endsWith(".md") || !onChange ? "on" : "off",
    readOnly: !onChange,
    ...LOOK,
    tabSize: 2,
    ariaLabel: onChange ? `${path}. Press Ctrl+M to let Tab leave the editor.` : path,
  });
  const model = editor.getModel() as monaco.editor.ITextModel;
  const rules: Rules = { isDefinition: path === "problem.ts" || path === "generator.ts", banned: [] };
  rulesByModel.set(model, rules);
  const marks = editor.createDecorationsCollection();
  const annotations = editor.createDecorationsCollection();
  const check = async (): Promise<void> => {
    if (!path.endsWith(".ts")) return;
    const diagnostics = await ask("diagnostics", model);
    if (model.isDisposed()) return;
    const markers = diagnostics.map(({ line, column, endLine, endColumn, message }) => ({
      ...new monaco.Range(line, column, endLine, endColumn),
      message,
      severity: monaco.MarkerSeverity.Error,
    }));
    monaco.editor.setModelMarkers(model, "grader", markers);
  };
  let timer = setTimeout(check);
  model.onDidChangeContent(() => {
    clearTimeout(timer);
    timer = setTimeout(check, 250);
    onChange?.(model.getValue());
  });
  return {
    getSource: () => model.getValue(),
    setSource(text) {
      if (text === model.getValue()) return;
      model.pushStackElement();
      model.pushEditOperations([], [{ range: model.getFullModelRange(), text }], () => null);
      model.pushStackElement();
    },
    mark: (lines) =>
      void marks.set(
        lines.flatMap(({ line, className, label }) => {
          const end = model.getLineMaxColumn(Math.min(line, model.getLineCount()));
          const range = new monaco.Range(line, end, line, end);
          const after = { content: ` ← ${label}`, inlineClassName: `${className} thread-label` };
          return [
            { range, options: { isWholeLine: true, className } },
            ...(label ? [{ range, options: { after, showIfCollapsed: true } }] : []),
          ];
        }),
      ),
    scrollTo(line) {
      // The editor's pane may have just changed size, which Monaco would notice only later.
      editor.layout();
      editor.revealLineInCenterIfOutsideViewport(line, monaco.editor.ScrollType.Immediate);
    },
    annotate(comments) {
      const options = { linesDecorationsClassName: "commented" };
      annotations.set(
        comments.flatMap(({ line }) => (line ? { range: new monaco.Range(line, 1, line, 1), options } : [])),
      );
    },
    onCursor(listener) {
      const subscription = editor.onDidChangeCursorPosition(({ position }) => listener(position.lineNumber));
      return () => subscription.dispose();
    },
    ban(primitives) {
      if (primitives.join() === rules.banned.join()) return;
      rules.banned = primitives;
      void check();
    },
    reveal(lineNumber) {
      editor.layout();
      editor.revealLineInCenter(lineNumber);
      editor.setPosition({ lineNumber, column: 1 });
      editor.focus();
    },
    compare(container, text) {
      const original = monaco.editor.createModel(text, model.getLanguageId());
      const comparison = monaco.editor.createDiffEditor(container, {
        ...LOOK,
        renderSideBySide: false,
        renderOverviewRuler: false,
        renderGutterMenu: false,
      });
      const shown = comparison.createViewModel({ original, modified: model });
      comparison.setModel(shown);
      const sides = [
        [comparison.getOriginalEditor(), "The starter"],
        [comparison.getModifiedEditor(), "Your changes. Press Ctrl+M to let Tab leave the editor."],
      ] as const;
      for (const [side, ariaLabel] of sides) {
        // The diff editor blanks the name of each side whenever one of its own options changes.
        const name = (): void => {
          if (side.getOption(monaco.editor.EditorOption.ariaLabel) !== ariaLabel) side.updateOptions({ ariaLabel });
        };
        side.onDidChangeConfiguration(name);
        name();
      }
      comparison.revealFirstDiff();
      return () => {
        comparison.setModel(null);
        for (const part of [shown, comparison, original]) part.dispose();
      };
    },
    dispose() {
      clearTimeout(timer);
      editor.dispose();
    },
  };
}
