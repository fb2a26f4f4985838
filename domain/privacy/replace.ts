import type { Kind, Span } from "./kinds.ts";

/** A text with each of some spans, which are in order, replaced. */
export function replaced(text: string, spans: Span[], by: (span: Span, found: string) => string): string {
  const parts = spans.map((span, at) =>
    text.slice(spans[at - 1]?.end ?? 0, span.start) + by(span, text.slice(span.start, span.end))
  );
  return parts.join("") + text.slice(spans.at(-1)?.end ?? 0);
}

/** Names what was taken out, for a text that is to be read by someone who cannot ask. */
export function labelled(text: string, spans: Span[]): string {
  return replaced(text, spans, ({ type }) => `[${type.replace("_", " ").toUpperCase()}]`);
}

/** Dots in each one's place, which keeps every offset into the text. */
export function dotted(text: string, spans: Span[]): string {
  return replaced(text, spans, (_, found) => found.replace(/[^\n]/g, "•"));
}

/** A file's text with some of the kinds that were found in it dotted out. */
export function maskedText({ text, spans }: { text: string; spans: Span[] }, kinds: readonly Kind[]): string {
  return dotted(text, spans.filter(({ type }) => kinds.includes(type)));
}
