import { CircleCheck, CircleX, Info, TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import type { Proof } from "../domain/seals/formats.ts";
import { CHECK_NAMES, OUTCOMES } from "../domain/seals/words.ts";
import { Notice } from "./Notice.tsx";

const STATUS_TONES = { verified: "good", warning: "warn", failed: "bad", unsealed: "neutral" } as const;
const MARKS = {
  pass: [CircleCheck, "good"],
  note: [Info, "neutral"],
  warn: [TriangleAlert, "warn"],
  fail: [CircleX, "bad"],
} as const;

/** A verdict, and each check behind it in plain words. */
export function ProofChecks({ proof: { status, headline, checks, sha256 } }: { proof: Proof }): JSX.Element {
  return (
    <div class="stack proof">
      <Notice tone={STATUS_TONES[status]}>
        <strong>{headline}</strong>
      </Notice>
      <ul class="stack">
        {checks.map(({ name, outcome, message }) => {
          const [Icon, tone] = MARKS[outcome];
          return (
            <li key={message}>
              <span class="toned" data-tone={tone} role="img" aria-label={OUTCOMES[outcome]}>
                <Icon />
              </span>
              <div>
                <strong>{CHECK_NAMES[name]}</strong>
                <p>{message}</p>
              </div>
            </li>
          );
        })}
      </ul>
      <p class="quiet small">
        SHA-256 <span class="code">{sha256}</span>
      </p>
    </div>
  );
}
