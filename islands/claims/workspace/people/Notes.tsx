import { useSignal } from "@preact/signals";
import { Lock } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Badge } from "../../../../components/Badge.tsx";
import { Button } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import type { Note } from "../../../../domain/claims/notes.ts";
import { formatInstant } from "../../../../domain/format.ts";
import type { Page } from "../../../../domain/parse.ts";
import { useAction } from "../../../use-action.ts";
import { type Desk, mayEdit } from "../desk.ts";
import { useLoaded } from "../use-loaded.ts";

/** What was typed but not saved is kept in the tab. */
function NoteForm({ desk }: { desk: Desk }): JSX.Element {
  const { id } = desk.claim.value;
  const [text, shared, saving, draftKey] = [useSignal(""), useSignal(false), useAction(), `note ${id}`];
  const type = (next: string): void => sessionStorage.setItem(draftKey, text.value = next);
  useEffect(() => void (text.value = sessionStorage.getItem(draftKey) ?? ""), [draftKey]);
  function save(event: Event): void {
    event.preventDefault();
    saving.run(async () => {
      await desk.send("POST", `/claims/${id}/notes`, { text: text.value, shared: shared.value });
      type("");
      shared.value = false;
    });
  }
  return (
    <form class="padded stack tight" onSubmit={save}>
      <textarea
        aria-label="New note"
        rows={3}
        required
        value={text.value}
        onInput={({ currentTarget }) => type(currentTarget.value)}
      />
      {saving.error.value && <Notice tone="bad">{saving.error.value.message}</Notice>}
      <div class="row spread">
        <label class="check">
          <input type="checkbox" checked={shared.value} onChange={() => (shared.value = !shared.value)} />
          Share it with the parties who are kept informed
        </label>
        <Button type="submit" look="primary">{shared.value ? "Save and share" : "Save note"}</Button>
      </div>
    </form>
  );
}

export function Notes({ desk }: { desk: Desk }): JSX.Element {
  const cursor = useSignal<string | null>(null);
  const page = useLoaded<Page<Note>>(desk, cursor.value ? `notes?cursor=${cursor.value}` : "notes");
  return (
    <div class="narrow">
      <Card title="Notes" flush aside={<span class="quiet small">A note cannot be changed once it is saved.</span>}>
        {mayEdit(desk.claim.value, "notes") && <NoteForm desk={desk} />}
        <ul class="divided">
          {page?.data.length === 0 && <li class="quiet">There are no notes yet.</li>}
          {page?.data.map(({ id, text, shared, author, createdAt }) => (
            <li key={id} class="stack tight">
              <p class="row quiet small">
                {shared ? <Badge tone="info">Shared</Badge> : (
                  <Badge>
                    <Lock />Internal
                  </Badge>
                )}
                {author.name}, {formatInstant(createdAt, desk.setting.region)}
              </p>
              <p class="prose">{text}</p>
            </li>
          ))}
          {page && (page.nextCursor || cursor.value) && (
            <li>
              <Button compact onClick={() => (cursor.value = page.nextCursor)}>
                {page.nextCursor ? "Show earlier" : "Back to the newest"}
              </Button>
            </li>
          )}
        </ul>
      </Card>
    </div>
  );
}
