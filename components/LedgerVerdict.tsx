import type { JSX } from "preact";
import { counted } from "../domain/format.ts";
import type { Verdict } from "../domain/ledger/views.ts";
import { Notice } from "./Notice.tsx";

export function LedgerVerdict({ verdict: { valid, entries, signed, errors } }: { verdict: Verdict }): JSX.Element {
  if (valid) {
    return (
      <Notice tone="good">
        Checked {counted(entries, "entry", "entries")}. The hash chain is intact.{signed > 0 &&
          ` The first ${signed} match their signed checkpoints.`}
      </Notice>
    );
  }
  return (
    <Notice tone="bad">
      <strong>This ledger has been tampered with.</strong>
      <ul>{errors.slice(0, 20).map(({ message }) => <li key={message}>{message}</li>)}</ul>
    </Notice>
  );
}
