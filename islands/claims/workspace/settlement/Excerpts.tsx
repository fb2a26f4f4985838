import { useSignal } from "@preact/signals";
import { Plus } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../../../components/Badge.tsx";
import { Button } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { choicesOf, Field } from "../../../../components/Form.tsx";
import type { Excerpt } from "../../../../domain/claims/notes.ts";
import { SheetForm } from "../../../shell/forms/SheetForm.tsx";
import type { Desk } from "../desk.ts";
import { useList } from "../use-loaded.ts";

export function Excerpts({ desk }: { desk: Desk }): JSX.Element {
  const { id, can, evidence } = desk.claim.value;
  const [excerpts, adding, path, files] = [
    useList<Excerpt>(desk, "excerpts"),
    useSignal(false),
    `/claims/${id}/excerpts`,
    choicesOf(evidence),
  ];
  return (
    <Card
      title="Policy excerpts"
      flush
      aside={can.work && <Button compact icon={Plus} onClick={() => (adding.value = true)}>Quote the policy</Button>}
    >
      {excerpts?.length === 0 && <p class="padded quiet">Keep the wording that the decision rests on here.</p>}
      <ul class="divided">
        {excerpts?.map(({ id, section, text, evidenceId, approvedBy }) => (
          <li key={id} class="stack tight">
            <div class="row">
              <strong>{section}</strong>
              <Badge tone={approvedBy ? "good" : "warn"}>
                {approvedBy ? `Approved by ${approvedBy}` : "Not approved"}
              </Badge>
              <span class="grow quiet small">{evidenceId && files[evidenceId]}</span>
              {can.work && !approvedBy && (
                <Button compact onClick={() => desk.change("POST", `${path}/${id}/approve`)}>
                  Approve the wording
                </Button>
              )}
              {can.work && (
                <Button compact look="plain" onClick={() => desk.change("DELETE", `${path}/${id}`)}>Remove</Button>
              )}
            </div>
            <p class="prose sample">{text}</p>
          </li>
        ))}
      </ul>
      {adding.value && (
        <SheetForm
          title="Quote the policy"
          action="Save"
          onClose={() => (adding.value = false)}
          onSubmit={(values) => desk.send("POST", path, { ...values, evidenceId: values.evidenceId || null })}
        >
          {(form) => (
            <>
              <Field form={form} name="section" label="Section" />
              <Field form={form} name="text" label="Its words" type="textarea" />
              <Field form={form} name="evidenceId" label="From the file" choices={{ "": "", ...files }} optional />
            </>
          )}
        </SheetForm>
      )}
    </Card>
  );
}
