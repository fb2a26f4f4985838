import { useSignal } from "@preact/signals";
import { Check, Trash2, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { Button } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { CORRECTION_REASONS, displayValue } from "../../../domain/facts/display.ts";
import { FIELDS } from "../../../domain/facts/fields.ts";
import { FactInput } from "./FactInput.tsx";
import type { FactEditor, FactSubject } from "./use-fact-editor.ts";

const REASONS: string[] = Object.values(CORRECTION_REASONS);

function Refusal(
  { subject: { field, fact, setting, onSaved }, editor }: { subject: FactSubject; editor: FactEditor },
): JSX.Element | null {
  const [error, claim] = [editor.error.value, editor.overtaken.value];
  if (!error) return null;
  if (claim) {
    const theirs = claim.facts.find((one) => one.field === field);
    const keepTheirs = (): void => {
      editor.type(String(fact?.value ?? ""));
      onSaved(claim);
    };
    return (
      <Notice tone="bad">
        <p>
          {theirs?.decidedBy ?? "Something else"} changed this to{" "}
          <strong>{theirs ? displayValue(field, theirs, setting.region.locale) : "nothing"}</strong>{" "}
          while you had it open.
        </p>
        <div class="row">
          <Button compact onClick={editor.insist}>Keep mine</Button>
          <Button compact onClick={keepTheirs}>Keep theirs</Button>
        </div>
      </Notice>
    );
  }
  return (
    <Notice tone="bad">
      <p>{error.message}</p>
      {(error.code === "needs_confirmation" || (error.code === "would_lower_level" && setting.mayLowerLevel)) && (
        <div>
          <Button compact onClick={editor.insist}>Save anyway</Button>
        </div>
      )}
    </Notice>
  );
}

/** One field, ready to edit: Enter confirms it as it is, or saves what was typed. */
export function FactForm(
  { subject, editor, removed }: { subject: FactSubject; editor: FactEditor; removed?: boolean },
): JSX.Element {
  const { field, fact, setting } = subject;
  const reason = useSignal(REASONS[0]);
  const noteId = useId();
  const correcting = editor.changed && Boolean(fact);
  const decided = fact?.status === "verified" || fact?.status === "corrected";

  function submit(event: Event): void {
    event.preventDefault();
    if (editor.fault || (!fact && !editor.changed)) return;
    const currency = FIELDS[field].type === "money" ? editor.currency.value : undefined;
    editor.decide({ value: editor.text, currency, reason: correcting ? reason.value : undefined });
  }

  return (
    <form class="stack tight" noValidate onSubmit={submit}>
      <div class="field">
        <FactInput field={field} editor={editor} today={setting.today} noteId={noteId} />
        <p class="error" id={noteId} hidden={!editor.fault}>{editor.fault}</p>
      </div>
      {correcting && (
        <label class="row small quiet">
          Reason
          <select class="grow" onChange={({ currentTarget }) => (reason.value = currentTarget.value)}>
            {REASONS.map((one) => <option key={one} selected={one === reason.value}>{one}</option>)}
          </select>
        </label>
      )}
      <Refusal subject={subject} editor={editor} />
      <div class="row">
        {(editor.changed || !decided || fact.doubt) && (
          <Button
            type="submit"
            look="primary"
            compact
            icon={Check}
            disabled={Boolean(editor.fault) || (!fact && !editor.changed)}
          >
            {correcting ? "Save correction" : fact ? "Confirm" : "Save"}
          </Button>
        )}
        {editor.changed && (
          <Button compact look="plain" onClick={() => editor.type(String(fact?.value ?? ""))}>Discard</Button>
        )}
        {!editor.changed && (decided || removed) && <Button compact icon={Undo2} onClick={editor.undo}>Undo</Button>}
        {!editor.changed && fact && (
          <Button
            compact
            look="plain"
            icon={Trash2}
            onClick={() => editor.decide({ value: null })}
          >
            Remove
          </Button>
        )}
      </div>
    </form>
  );
}
