import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import type { RulesetKind } from "../../../domain/rulesets/kinds.ts";
import { api } from "../../api.ts";
import { useAction } from "../../use-action.ts";

export interface Publishing {
  kind: RulesetKind;
  /** The version in use, which publishing is conditional on. */
  current: number;
  /** An older version is on show, so it can be published unchanged. */
  restoring: boolean;
  canPublish: boolean;
}

interface Props<T> extends Publishing {
  saved: T;
  /** Draws the draft. `edit` changes a copy of it. */
  children(draft: T, edit: (change: (draft: T) => unknown) => void): ComponentChildren;
}

const LISTS: Record<string, string> = { rules: "Rule", queues: "Queue", items: "Requirement" };

/** Where in the form a fault lies: `rules.2.queue` is "Rule 3". */
function placeOf(path: string): string {
  const [list = "", at] = path.split(".");
  return LISTS[list] && at ? `${LISTS[list]} ${Number(at) + 1}: ` : "";
}

/** What every editor of rules shares: a draft, a note, and publishing it as the next version. */
export function RulesForm<T>({ kind, current, restoring, canPublish, saved, children }: Props<T>): JSX.Element {
  const draft = useSignal(saved);
  const publishing = useAction();
  const changed = restoring || JSON.stringify(draft.value) !== JSON.stringify(saved);

  function edit(change: (draft: T) => unknown): void {
    const copy = structuredClone(draft.value);
    change(copy);
    draft.value = copy;
  }

  function publish(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const note = String(new FormData(event.currentTarget).get("note")).trim() || undefined;
    publishing.run(async () => {
      await api("PUT", `/rulesets/${kind}`, { document: draft.value, note }, current);
      location.assign(`/admin/rules/${kind}?published=1`);
    });
  }

  const error = publishing.error.value;
  return (
    <div class="stack">
      <fieldset class="stack" disabled={!canPublish}>{children(draft.value, edit)}</fieldset>
      {canPublish && changed && (
        <form class="card publish stack tight" onSubmit={publish}>
          {error && (
            <Notice tone="bad">
              {error.errors?.length
                ? error.errors.map(({ field, message }) => <p key={field}>{placeOf(field)}{message}</p>)
                : error.message}
            </Notice>
          )}
          <div class="row">
            <input
              class="grow"
              name="note"
              maxLength={300}
              placeholder="What changed, and why"
              aria-label="What changed, and why"
            />
            <Button type="submit" look="primary">Publish version {current + 1}</Button>
          </div>
        </form>
      )}
    </div>
  );
}
