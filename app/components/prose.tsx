"use client";
import type { ReactNode } from "react";
import Markdown from "react-markdown";
import { TextCache } from "../markdown/cache";
import { keyOf, mayNeedTypesetting, optionsFor, type UserText } from "../markdown/options";
import { useMadeInBrowser, usePrepared } from "../markdown/prepared";

/** A whole class reads the same few texts, and a form renders its own again at every key. */
const parsed = new TextCache<ReactNode>(500_000);

/**
 * Renders untrusted Markdown safely. Its formulas and its code are typeset by the browser, unless `TypesetQuestions`
 * has had the server do that. Until then a formula is shown as its TeX.
 */
export function Prose(text: UserText): ReactNode {
  const key = keyOf(text);
  const prepared = usePrepared().texts.get(key);
  const typeset = useMadeInBrowser(!prepared && mayNeedTypesetting(text.text) ? key : undefined, async () =>
    (await import("../markdown/typeset")).typesetUserText(text),
  );
  return prepared ?? typeset ?? parsed.get(key, () => Markdown(optionsFor(text)));
}
