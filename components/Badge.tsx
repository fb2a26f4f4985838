import type { ComponentChildren, JSX } from "preact";

export type Tone = "neutral" | "good" | "warn" | "bad" | "info";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ComponentChildren }): JSX.Element {
  return <span class="badge" data-tone={tone}>{children}</span>;
}
