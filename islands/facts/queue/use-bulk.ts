import { type Signal, useSignal } from "@preact/signals";
import type { BulkResult } from "../../../domain/facts/bulk.ts";
import type { ReviewItem } from "../../../domain/facts/views.ts";
import type { Page } from "../../../domain/parse.ts";
import { api } from "../../api.ts";
import { type Action, useAction } from "../../use-action.ts";
import { draftKeyOf } from "../card/use-fact-editor.ts";

export interface BulkOutcome {
  deed: string;
  succeeded: number;
  failures: { item: ReviewItem; message: string }[];
}

export interface Bulk extends Action {
  selected: ReviewItem[];
  selectable: ReviewItem[];
  outcome: Signal<BulkOutcome | undefined>;
  select(items: ReviewItem[]): void;
  accept(): void;
  assign(assigneeId: string | null, deed: string): void;
}

const UNSAVED = "You typed a correction for it. Save or discard that first.";

/** Tells one value of the queue from the others. */
export function itemKey({ claimId, fact }: ReviewItem): string {
  return `${claimId} ${fact.field}`;
}

/** With the revision in it, a value that changes on screen drops out of the selection. */
const seenKey = (item: ReviewItem): string => `${itemKey(item)} ${item.fact.revision}`;

/** Selects values on the page and acts on them together. `listPath` is the API's list that the page shows. */
export function useBulk(waiting: Signal<ReviewItem[]>, listPath: string): Bulk {
  const action = useAction();
  const ticked = useSignal<string[]>([]);
  const outcome = useSignal<BulkOutcome | undefined>(undefined);
  const selectable = waiting.value.filter(({ canEdit }) => canEdit);
  const selected = selectable.filter((item) => ticked.value.includes(seenKey(item)));

  function send(verb: string, deed: string, items: ReviewItem[], body: object): void {
    action.run(async () => {
      outcome.value = undefined;
      const answer = items.length > 0 ? await api<BulkResult>("POST", `/review-items/${verb}`, body) : undefined;
      const failures = selected.flatMap((item) => {
        const message = items.includes(item) ? answer?.results[items.indexOf(item)]?.error?.message : UNSAVED;
        return message ? [{ item, message }] : [];
      });
      outcome.value = { deed, succeeded: answer?.succeeded ?? 0, failures };
      ticked.value = [];
      // A decision can settle other values, and a refused one may have changed. Values not yet seen stay off the page.
      const shown = waiting.value.map(itemKey);
      const { data } = await api<Page<ReviewItem>>("GET", listPath);
      waiting.value = data.filter((item) => shown.includes(itemKey(item)));
    });
  }

  return {
    ...action,
    ...{ selected, selectable, outcome },
    select: (items) => void (ticked.value = items.map(seenKey)),
    accept(): void {
      const ready = selected.filter(({ claimId, fact }) =>
        sessionStorage.getItem(draftKeyOf(claimId, fact.field)) === null
      );
      const items = ready.map(({ claimId, fact: { field, revision } }) => ({ claimId, field, revision }));
      send("accept", "accepted", ready, { items });
    },
    assign(assigneeId, deed): void {
      const items = selected.map(({ claimId, fact: { field } }) => ({ claimId, field }));
      send("assign", deed, selected, { items, assigneeId });
    },
  };
}
