import { type Signal, useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { ClaimView } from "../../../domain/claims/views.ts";
import { enterValue } from "../../../domain/facts/entry.ts";
import { NO_REVISION } from "../../../domain/facts/fact.ts";
import { type Field, FIELDS } from "../../../domain/facts/fields.ts";
import type { FactDecision, FactView } from "../../../domain/facts/views.ts";
import { api, ApiError } from "../../api.ts";
import { type Action, useAction } from "../../use-action.ts";
import type { FactSetting } from "./setting.ts";

export interface FactSubject {
  claimId: string;
  field: Field;
  fact?: FactView;
  setting: FactSetting;
  onSaved(claim: ClaimView): void;
}

export interface FactEditor extends Action {
  text: string;
  currency: Signal<string>;
  changed: boolean;
  /** What is wrong with the text, found as it is typed. */
  fault?: string;
  /** Set when someone else changed the field first: the claim as they left it. */
  overtaken: Signal<ClaimView | undefined>;
  type(text: string): void;
  decide(decision: FactDecision): void;
  /** Sends the last decision again, despite a warning or over someone else's change. */
  insist(): void;
  undo(): void;
}

/** Where the tab keeps what was typed for a field and not saved. */
export function draftKeyOf(claimId: string, field: Field): string {
  return `draft ${claimId} ${field}`;
}

/** Edits one field. What was typed but not saved is kept in the tab, so a reload or a lost connection loses nothing. */
export function useFactEditor({ claimId, field, fact, setting, onSaved }: FactSubject): FactEditor {
  const action = useAction();
  const draftKey = draftKeyOf(claimId, field);
  const draft = useSignal<string | null>(null);
  const currency = useSignal(fact?.currency ?? setting.region.currency);
  const overtaken = useSignal<ClaimView | undefined>(undefined);
  const last = useRef<FactDecision | undefined>(undefined);
  // The claim updates live, so the revision is held from the first keystroke: that is what the edit was based on.
  const basis = useRef(NO_REVISION);
  if (draft.value === null && !action.error.value) basis.current = fact?.revision ?? NO_REVISION;
  useEffect(() => void (draft.value = sessionStorage.getItem(draftKey)), [draftKey]);

  const saved = String(fact?.value ?? "");
  const text = draft.value ?? saved;
  const changed = text !== saved ||
    (FIELDS[field].type === "money" && Boolean(fact) && currency.value !== fact?.currency);
  const entry = enterValue(field, { value: text }, {
    today: setting.today,
    currency: /^[A-Z]{3}$/.test(currency.value) ? currency.value : "XXX",
  });

  function type(next: string): void {
    draft.value = next === saved ? null : next;
    action.error.value = overtaken.value = undefined;
    if (next === saved) sessionStorage.removeItem(draftKey);
    else sessionStorage.setItem(draftKey, next);
  }

  function send(method: string, suffix: string, body?: FactDecision): void {
    action.run(async () => {
      overtaken.value = undefined;
      try {
        const claim = await api<ClaimView>(method, `/claims/${claimId}/facts/${field}${suffix}`, body, basis.current);
        type(saved);
        onSaved(claim);
      } catch (error) {
        if (body && error instanceof ApiError && error.code === "stale_version") {
          overtaken.value = await api<ClaimView>("GET", `/claims/${claimId}`);
        }
        throw error;
      }
    });
  }

  return {
    ...action,
    ...{ text, currency, changed, overtaken, type },
    fault: changed && "error" in entry ? entry.error : undefined,
    decide: (decision) => send("PUT", "", last.current = decision),
    insist(): void {
      if (overtaken.value) {
        basis.current = overtaken.value.facts.find((one) => one.field === field)?.revision ?? NO_REVISION;
      } else if (action.error.value?.code !== "would_lower_level") last.current = { ...last.current, override: true };
      else if (!last.current) return send("POST", "/undo?lowerLevel=true");
      else last.current = { ...last.current, lowerLevel: true };
      send("PUT", "", last.current);
    },
    undo: () => send("POST", "/undo", last.current = undefined),
  };
}
