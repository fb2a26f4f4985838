import { useSignal } from "@preact/signals";
import { CheckCheck } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Button } from "../../../components/Button.tsx";
import { type Choices, Options } from "../../../components/Form.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { FIELDS } from "../../../domain/facts/fields.ts";
import { counted } from "../../../domain/format.ts";
import { type Bulk, type BulkOutcome, itemKey } from "./use-bulk.ts";

const NOBODY = "none";

function Outcome({ outcome: { deed, succeeded, failures } }: { outcome: BulkOutcome }): JSX.Element {
  return (
    <Notice tone={failures.length > 0 ? "warn" : "good"}>
      <p>
        <strong>{counted(succeeded, "value")} {deed}{failures.length > 0 && `, ${failures.length} failed`}.</strong>
      </p>
      {failures.map(({ item, message }) => (
        <p key={itemKey(item)}>
          <a href={`/claims/${item.claimId}?field=${item.fact.field}`}>
            {FIELDS[item.fact.field].label} on {item.claimNumber}
          </a>: {message}
        </p>
      ))}
    </Notice>
  );
}

/** Selects the whole page, accepts or assigns what is selected, and says how that went. */
export function BulkBar({ bulk, reviewers }: { bulk: Bulk; reviewers: Choices }): JSX.Element {
  const { selected, selectable, busy, error, outcome } = bulk;
  const reviewer = useSignal("");
  const report = useRef<HTMLDivElement>(null);
  const all = selected.length === selectable.length;
  const idle = selected.length === 0 || busy.value;
  // The button that was pressed is disabled by now, so the focus moves to what came of it.
  useEffect(() => report.current?.focus(), [outcome.value, error.value]);

  function assign(): void {
    if (reviewer.value === NOBODY) bulk.assign(null, "left unassigned");
    else bulk.assign(reviewer.value, `given to ${reviewers[reviewer.value]}`);
  }

  return (
    <>
      {(outcome.value || error.value) && (
        <div class="stack tight" ref={report} tabIndex={-1} role="group" aria-label="Result">
          {outcome.value && <Outcome outcome={outcome.value} />}
          {error.value && <Notice tone="bad">{error.value.message}</Notice>}
        </div>
      )}
      {selectable.length > 0 && (
        <div
          class="card bulk-bar row spread"
          role="group"
          aria-label="Selected values"
          data-active={selected.length > 0}
        >
          <div class="row">
            <label class="check">
              <input
                type="checkbox"
                checked={all}
                indeterminate={!all && selected.length > 0}
                onChange={() => bulk.select(all ? [] : selectable)}
              />
              Select all
            </label>
            <Button compact look="primary" icon={CheckCheck} disabled={idle} onClick={bulk.accept}>
              Accept{selected.length > 0 && ` ${selected.length}`}
            </Button>
            <span class="quiet small" role="status">{busy.value && "Saving…"}</span>
          </div>
          <div class="row">
            <select aria-label="Give to" onChange={({ currentTarget }) => (reviewer.value = currentTarget.value)}>
              <Options of={{ "": "Give to…", ...reviewers, [NOBODY]: "Nobody" }} chosen={reviewer.value} />
            </select>
            <Button compact disabled={idle || !reviewer.value} onClick={assign}>Assign</Button>
          </div>
        </div>
      )}
    </>
  );
}
