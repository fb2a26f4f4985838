import type { JSX } from "preact";
import type { Difference } from "../domain/rulesets/outline.ts";
import { Badge } from "./Badge.tsx";

/** A text with the stretch of words in which it differs from another marked. */
function Marked({ text, other, as: Mark }: { text: string; other: string | null; as: "ins" | "del" }): JSX.Element {
  const [own, theirs] = [text.split(/(?<= )/), other?.split(/(?<= )/) ?? []];
  const alike = (a: string[], b: string[]): number =>
    [...a, undefined].findIndex((word, at) => word === undefined || word !== b[at]);
  const start = alike(own, theirs);
  const end = own.length - alike(own.slice(start).reverse(), theirs.slice(start).reverse());
  return (
    <p class="prose">
      {own.slice(0, start)}
      <Mark>{own.slice(start, end)}</Mark>
      {own.slice(end)}
    </p>
  );
}

/** Two versions side by side, where they differ. */
export function Differences({ of }: { of: Difference[] }): JSX.Element {
  if (of.length === 0) return <p class="padded quiet">Nothing differs.</p>;
  return (
    <ul class="divided differences">
      {of.map(({ subject, before, after }) => (
        <li key={subject} class="stack tight">
          <div class="row">
            <strong>{subject}</strong>
            <Badge tone={before === null ? "good" : after === null ? "bad" : "info"}>
              {before === null ? "Added" : after === null ? "Removed" : "Changed"}
            </Badge>
          </div>
          <div class="columns">
            {before !== null && (
              <div>
                <span class="quiet small">Before</span>
                <Marked text={before} other={after} as="del" />
              </div>
            )}
            {after !== null && (
              <div>
                <span class="quiet small">After</span>
                <Marked text={after} other={before} as="ins" />
              </div>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}
