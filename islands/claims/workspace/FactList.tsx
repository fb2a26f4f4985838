import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Badge } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { FactBadge } from "../../../components/FactBadge.tsx";
import type { ClaimView } from "../../../domain/claims/views.ts";
import { displayValue, FACT_STATUSES } from "../../../domain/facts/display.ts";
import { CLAIM_FIELDS, type Field, FIELD_GROUPS, FIELDS } from "../../../domain/facts/fields.ts";
import { keysOf } from "../../../domain/keys.ts";
import { ClaimFact } from "./ClaimFact.tsx";
import { type Desk, mayEdit } from "./desk.ts";

const rowOf = (field: Field): HTMLElement | null => document.getElementById(`fact-${field}`);

function FactRow({ desk, field }: { desk: Desk; field: Field }): JSX.Element {
  const { facts, gaps, vehicle, status, can } = desk.claim.value;
  const fact = facts.find((one) => one.field === field);
  const { label, type } = FIELDS[field];
  const open = desk.openField.value === field;
  const item = useRef<HTMLLIElement>(null);

  useEffect(() => {
    if (!open) return;
    item.current?.scrollIntoView({ block: "nearest" });
    const typing = !matchMedia("(pointer: coarse)").matches && item.current?.querySelector<HTMLElement>("[data-entry]");
    (typing || rowOf(field))?.focus({ preventScroll: true });
  }, [open]);

  function leave(next?: Field): void {
    desk.open(next);
    if (!next) rowOf(field)?.focus();
  }
  // Settling an unsure value opens the next one, so Enter alone works through them all.
  const onSaved = (claim: ClaimView): void =>
    leave(fact?.doubt ? claim.facts.find((one) => one.doubt)?.field : undefined);

  const needed = status !== "submitted" && gaps.some((gap) => gap.kind === "missing" && gap.field === field);
  return (
    <li ref={item} onKeyDown={({ key }) => key === "Escape" && open && leave()}>
      <button
        type="button"
        class="fact-row"
        id={`fact-${field}`}
        aria-expanded={open}
        onClick={() => desk.open(open ? undefined : field)}
      >
        <span class="quiet">{label}</span>
        {fact
          ? (
            <span class={type === "code" || type === "vin" ? "value code" : "value"}>
              {displayValue(field, fact, desk.setting.region.locale)}
              {field === "vin" && vehicle && (
                <small>{[vehicle.year, vehicle.make, vehicle.model].filter(Boolean).join(" ")}</small>
              )}
            </span>
          )
          : <span class="quiet">{can.edit && mayEdit(desk.claim.value, field) ? "Add" : "–"}</span>}
        {fact ? <FactBadge fact={fact} thresholds={desk.setting.thresholds} /> : needed && <Badge>Missing</Badge>}
      </button>
      {open && <ClaimFact desk={desk} field={field} onSaved={onSaved} />}
    </li>
  );
}

function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>(".fact-row")];
  const [at, step] = [rows.findIndex((row) => row === event.target), { ArrowDown: 1, ArrowUp: -1 }[event.key]];
  if (at < 0 || !step) return;
  event.preventDefault();
  rows[at + step]?.focus();
}

/** The claim's values. Fields that are neither filled nor needed are a click away. */
export function FactList({ desk }: { desk: Desk }): JSX.Element {
  const { facts, gaps, can, removedFields, limits } = desk.claim.value;
  const showAll = useSignal(false);
  const matters = (field: Field): boolean =>
    [...facts, ...gaps].some((one) => one.field === field) || removedFields.includes(field) ||
    desk.openField.value === field;
  const shown = CLAIM_FIELDS.filter((field) => limits[field] !== "hide" && (showAll.value || matters(field)));
  const unsure = facts.filter(({ doubt }) => doubt);
  const tally = keysOf(FACT_STATUSES).flatMap((status) => {
    const count = facts.filter((fact) => fact.status === status).length;
    return count > 0 && status !== "review" ? [`${count} ${FACT_STATUSES[status].toLowerCase()}`] : [];
  });
  const aside = (
    <div class="row">
      <span class="quiet small">{tally.join(", ")}</span>
      {unsure.length > 0 && <Button compact onClick={() => desk.open(unsure[0]?.field)}>Review {unsure.length}</Button>}
    </div>
  );

  return (
    <Card title="Facts" aside={aside} flush>
      <div class="facts" onKeyDown={moveFocus}>
        {[...Map.groupBy(shown, (field) => FIELDS[field].group)].map(([group, fields]) => (
          <div key={group}>
            <h3>{FIELD_GROUPS[group]}</h3>
            <ul>{fields.map((field) => <FactRow key={field} desk={desk} field={field} />)}</ul>
          </div>
        ))}
        {can.edit && !showAll.value && shown.length < CLAIM_FIELDS.length && (
          <div style={{ padding: "0.25rem 0.5rem 0" }}>
            <Button compact look="plain" onClick={() => (showAll.value = true)}>
              Show {CLAIM_FIELDS.length - shown.length} empty fields
            </Button>
          </div>
        )}
      </div>
    </Card>
  );
}
