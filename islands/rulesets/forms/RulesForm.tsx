import { useSignal } from "@preact/signals";
import { Redo2, Undo2 } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button, IconButton } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import type { RulesetKind } from "../../../domain/rulesets/kinds.ts";
import { placeOfFault } from "../../../domain/rulesets/places.ts";
import type { Draft } from "../../../domain/rulesets/views.ts";
import { api } from "../../api.ts";
import { useAction } from "../../use-action.ts";

export interface Publishing {
  kind: RulesetKind;
  /** The version in use, which publishing is conditional on. */
  current: number;
  /** An older version is on show, so it can be saved unchanged. */
  restoring: boolean;
  /** The saved draft that is on show. */
  draft?: Pick<Draft, "id" | "version" | "note">;
  canDraft: boolean;
  /** The actor may publish, and these rules need no second person. */
  canPublish: boolean;
}

export type Edit<T> = (change: (draft: T) => unknown) => void;

interface Props<T> extends Publishing {
  saved: T;
  /** Draws the draft. `edit` changes a copy of it. */
  children(draft: T, edit: Edit<T>): ComponentChildren;
}

/** What every editor of rules shares: a document being changed, a note, and the ways on to review and publishing. */
export function RulesForm<T>(
  { kind, current, restoring, draft, canDraft, canPublish, saved, children }: Props<T>,
): JSX.Element {
  const [document, saving] = [useSignal(saved), useAction()];
  const past = useSignal<{ undone: T[]; done: T[] }>({ done: [], undone: [] });
  const changed = JSON.stringify(document.value) !== JSON.stringify(saved);
  useEffect(() => {
    const warn = (event: Event): void => void (changed && !saving.busy.value && event.preventDefault());
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [changed]);

  const edit: Edit<T> = (change) => {
    const copy = structuredClone(document.value);
    change(copy);
    past.value = { done: [...past.value.done.slice(-199), document.value], undone: [] };
    document.value = copy;
  };

  function step(from: "done" | "undone", to: "done" | "undone"): void {
    const other = past.value[from].at(-1);
    if (!other) return;
    past.value = { ...past.value, [from]: past.value[from].slice(0, -1), [to]: [...past.value[to], document.value] };
    document.value = other;
  }

  async function save(form: FormData): Promise<string> {
    const content = { document: document.value, note: String(form.get("note")).trim() || undefined };
    if (form.has("publish")) {
      const { version } = await api<{ version: number }>("PUT", `/rulesets/${kind}`, content, current);
      return `/admin/rules/${kind}?published=${version}`;
    }
    const { id } =
      await (draft
        ? api<Draft>("PUT", `/drafts/${draft.id}`, { ...content, basedOn: current }, draft.version)
        : api<Draft>("POST", `/rulesets/${kind}/drafts`, { ...content, basedOn: current }));
    return `/admin/rules/drafts/${id}`;
  }

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget, event.submitter);
    // It stays busy while the next page loads, so that a second click saves nothing twice.
    saving.run(async () =>
      location.assign(await save(form)) ?? await new Promise((done) => addEventListener("pageshow", done))
    );
  }

  const error = saving.error.value;
  return (
    <div class="stack">
      <fieldset class="stack" disabled={!canDraft}>{children(document.value, edit)}</fieldset>
      {canDraft && (changed || restoring || draft || past.value.undone.length > 0) && (
        <form class="card publish stack tight" onSubmit={submit}>
          {error && (
            <Notice tone="bad">
              {error.errors?.length
                ? error.errors.map(({ field, message }) => (
                  <p key={field}>{placeOfFault(document.value, field)}{message}</p>
                ))
                : error.message}
            </Notice>
          )}
          <div class="row">
            <IconButton
              label="Undo"
              icon={Undo2}
              disabled={past.value.done.length === 0}
              onClick={() =>
                step("done", "undone")}
            />
            <IconButton
              label="Redo"
              icon={Redo2}
              disabled={past.value.undone.length === 0}
              onClick={() =>
                step("undone", "done")}
            />
            <input
              class="grow"
              style={{ flexBasis: "12rem" }}
              name="note"
              defaultValue={draft?.note ?? ""}
              maxLength={300}
              placeholder="What changed, and why"
              aria-label="What changed, and why"
            />
            <Button type="submit" look="primary">Save and review</Button>
            {canPublish && !draft && <Button type="submit" name="publish" value="now">Publish now</Button>}
          </div>
        </form>
      )}
    </div>
  );
}
