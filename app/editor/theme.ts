// The editor's colours. Monaco's own have too little contrast on a highlighted line.
import * as monaco from "monaco-editor";

const PALETTES = {
  light: { base: "vs", ink: "1b1b1f", keyword: "1d32c4", type: "00585e", literal: "8f1616", quiet: "4f5560" },
  dark: { base: "vs-dark", ink: "e6e6ea", keyword: "a9c2ff", type: "7fe0d0", literal: "ffc09f", quiet: "b9bfca" },
} as const;

/** Defines a light and a dark theme, and switches between them with the system's colour scheme. */
export function followScheme(): void {
  for (const [name, { base, ink, keyword, type, literal, quiet }] of Object.entries(PALETTES)) {
    const tokens = { "": ink, keyword, type, tag: keyword, string: literal, number: literal, comment: quiet };
    monaco.editor.defineTheme(name, {
      base,
      inherit: false,
      rules: Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
      colors: {
        "editor.foreground": `#${ink}`,
        "editorLineNumber.foreground": `#${quiet}`,
        "editorLineNumber.dimmedForeground": `#${quiet}`,
        "editor.background": name === "dark" ? "#17181c" : "#ffffff",
        "diffEditor.insertedLineBackground": "#2ea04320",
        "diffEditor.insertedTextBackground": "#2ea04320",
        "diffEditor.removedLineBackground": "#e5484d20",
        "diffEditor.removedTextBackground": "#e5484d20",
        ...Object.fromEntries([1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, `#${ink}`])),
      },
    });
  }
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => monaco.editor.setTheme(dark.matches ? "dark" : "light");
  dark.addEventListener("change", apply);
  apply();
}
