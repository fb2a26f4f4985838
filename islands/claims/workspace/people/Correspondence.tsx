import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { Check, Field } from "../../../../components/Form.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import { DeliveryBadge } from "../../../../components/StatusBadge.tsx";
import type { Party } from "../../../../domain/claims/parties.ts";
import { CONTACT_CHANNELS } from "../../../../domain/claims/terms.ts";
import { formatInstant } from "../../../../domain/format.ts";
import { MESSAGE_CHANNELS } from "../../../../domain/messaging/terms.ts";
import type { MessageView } from "../../../../domain/messaging/views.ts";
import { kindsNamed } from "../../../../domain/privacy/kinds.ts";
import { SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import { type Desk, mayEdit } from "../desk.ts";
import { SendCheck } from "../privacy/SendCheck.tsx";
import { useList } from "../use-loaded.ts";
import { Parties } from "./Parties.tsx";

const LOOK_AGAIN_MS = 2000;

function WriteSheet({ desk, party, onClose }: { desk: Desk; party: Party; onClose(): void }): JSX.Element {
  const { id, evidence } = desk.claim.value;
  const channels = Object.entries(CONTACT_CHANNELS).filter(([key]) => (key === "email" ? party.email : party.phone));
  const initial = { channel: party.informedBy ?? channels[0]?.[0] ?? "", subject: "About your claim" };
  function send({ intent, channel, subject, body, ...ticked }: Values): Promise<void> {
    return desk.send("POST", `/claims/${id}/messages`, {
      partyId: party.id,
      channel,
      subject,
      body,
      evidenceIds: Object.keys(ticked),
      redact: intent === "redact",
    });
  }
  return (
    <SheetForm title={`Write to ${party.name}`} action="Send" initial={initial} onSubmit={send} onClose={onClose}>
      {(form) => (
        <>
          <Field form={form} name="channel" label="By" choices={Object.fromEntries(channels)} />
          {form.values.channel === "email" && <Field form={form} name="subject" label="Subject" />}
          <Field form={form} name="body" label="Message" type="textarea" />
          {form.values.channel === "email" && (
            <details>
              <summary class="quiet">Attach files</summary>
              <div class="stack tight">
                {evidence.map((file) => <Check key={file.id} form={form} name={file.id}>{file.name}</Check>)}
              </div>
            </details>
          )}
          <SendCheck
            desk={desk}
            text={`${form.values.subject ?? ""}\n${form.values.body ?? ""}`}
            files={evidence.filter((file) => form.values[file.id])}
          />
        </>
      )}
    </SheetForm>
  );
}

function Blocked({ desk, id, why, onSent }: { desk: Desk; id: string; why: string; onSent(): void }): JSX.Element {
  const send = (how: object): Promise<void> =>
    desk.change("PATCH", `/messages/${id}`, { status: "queued", ...how }).then(onSent);
  return (
    <Notice tone="bad">
      <p class="prose">{why}</p>
      <div class="row" hidden={!mayEdit(desk.claim.value, "messages")}>
        <Button compact onClick={() => send({ redact: true })}>Redact and send</Button>
        {why.startsWith(`Its text holds: ${kindsNamed(["bank_account"])}.`) && (
          <Button
            compact
            look="plain"
            onClick={() => send({ noBank: true })}
          >
            It is no bank's: send it
          </Button>
        )}
      </div>
    </Notice>
  );
}

/** A claim's parties, and all that has passed between them and the insurer. */
export function Correspondence({ desk }: { desk: Desk }): JSX.Element {
  const [writingTo, turn] = [useSignal<Party | undefined>(undefined), useSignal(0)];
  const hidden = desk.claim.value.limits.messages === "hide";
  const [parties, messages] = [
    useList<Party>(desk, "parties"),
    useList<MessageView>(desk, !hidden && "messages?limit=200", turn.value),
  ];
  // Delivery is not an entry of the claim's, so the claim's own stream tells nothing of it.
  useEffect(() => {
    const timer = messages?.some(({ status }) => status === "queued")
      ? setTimeout(() => turn.value++, LOOK_AGAIN_MS)
      : undefined;
    return () => clearTimeout(timer);
  }, [messages]);
  return (
    <div class="columns wide">
      {parties && <Parties desk={desk} parties={parties} onWrite={(party) => (writingTo.value = party)} />}
      <Card title="Messages" flush>
        {hidden && <p class="padded quiet">Your role keeps these back.</p>}
        {messages?.length === 0 && <p class="padded quiet">Nothing has been sent or received.</p>}
        <ul class="divided">
          {messages?.map(({ id, purpose, channel, name, subject, body, status, attempts, createdAt }) => (
            <li key={id} class="stack tight">
              <div class="row spread">
                <a class="prose" href={`/messages/${id}`}>
                  {purpose === "incoming" ? "From" : "To"} {name}
                  {subject && `: ${subject}`}
                </a>
                <DeliveryBadge status={status} />
              </div>
              <p class="prose clamped">{body.replace(/\s+/g, " ")}</p>
              {status === "blocked" && (
                <Blocked
                  desk={desk}
                  id={id}
                  why={attempts.at(-1)?.outcome ?? ""}
                  onSent={() => turn.value++}
                />
              )}
              <p class="quiet small">{MESSAGE_CHANNELS[channel]}, {formatInstant(createdAt, desk.setting.region)}</p>
            </li>
          ))}
        </ul>
      </Card>
      {writingTo.value && (
        <WriteSheet desk={desk} party={writingTo.value} onClose={() => (writingTo.value = undefined)} />
      )}
    </div>
  );
}
