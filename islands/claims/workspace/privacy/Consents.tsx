import { useSignal } from "@preact/signals";
import { Plus } from "lucide-preact";
import type { JSX } from "preact";
import { Badge, type Tone } from "../../../../components/Badge.tsx";
import { Button } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { Check, choicesOf, Field } from "../../../../components/Form.tsx";
import type { Party } from "../../../../domain/claims/parties.ts";
import { formatInstant } from "../../../../domain/format.ts";
import { keysOf } from "../../../../domain/keys.ts";
import { DATA, type Data } from "../../../../domain/privacy/kinds.ts";
import { Consent, CONSENT_METHODS, CONSENT_STATES } from "../../../../domain/privacy/views.ts";
import type { UsePurpose } from "../../../../domain/rulesets/privacy.ts";
import { SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import { type Desk, mayEdit } from "../desk.ts";
import { useList } from "../use-loaded.ts";

const TONES: Record<Consent["state"], Tone> = { given: "good", replaced: "neutral", expired: "warn", withdrawn: "bad" };

function ConsentSheet(
  { desk, purposes, parties, onClose }: { desk: Desk; purposes: UsePurpose[]; parties: Party[]; onClose(): void },
): JSX.Element {
  const path = `/claims/${desk.claim.value.id}/consents`;
  const usedBy = (key?: string): Data[] => purposes.find((one) => one.key === key)?.data ?? [];
  const ticks = Object.fromEntries(keysOf(DATA).map((data) => [data, "on"]));
  const initial = {
    partyId: parties[0]?.id ?? "",
    purpose: purposes[0]?.key ?? "",
    answer: "given",
    method: "signed",
    ...ticks,
  };
  function save({ intent, partyId, purpose, answer, method, days, ...ticked }: Values): Promise<void> {
    if (intent === "ask") return desk.send("POST", `${path}/ask`, { partyId, purpose });
    const terms = answer === "given" &&
      { data: usedBy(purpose).filter((data) => ticked[data]), days: days ? Number(days) : undefined };
    return desk.send("POST", path, { partyId, purpose, method, given: answer === "given", ...terms });
  }
  const ask = <Button type="submit" name="intent" value="ask">Ask them instead</Button>;
  return (
    <SheetForm title="Record consent" action="Record" others={ask} {...{ initial, onClose }} onSubmit={save}>
      {(form) => (
        <>
          <Field form={form} name="partyId" label="Whose" choices={choicesOf(parties)} />
          <Field form={form} name="purpose" label="Purpose" choices={choicesOf(purposes)} />
          <Field form={form} name="answer" label="They" choices={{ given: "Agree", refused: "Refuse" }} />
          <Field
            form={form}
            name="method"
            label="How they said so"
            choices={{
              signed: CONSENT_METHODS.signed,
              written: CONSENT_METHODS.written,
              spoken: CONSENT_METHODS.spoken,
            }}
          />
          <div class="stack tight" hidden={form.values.answer !== "given"}>
            {keysOf(DATA).map((data) => (
              <div key={data} hidden={!usedBy(form.values.purpose).includes(data)}>
                <Check form={form} name={data}>{DATA[data]}</Check>
              </div>
            ))}
            <Field
              form={form}
              name="days"
              label="For how many days"
              optional
              inputMode="numeric"
              hint="Left empty, the longest that the rules allow."
            />
          </div>
        </>
      )}
    </SheetForm>
  );
}

/** What each party has agreed to, and the ways to record, renew and withdraw that. */
export function Consents({ desk, purposes: all }: { desk: Desk; purposes: UsePurpose[] }): JSX.Element {
  const [claim, { region }, recording] = [desk.claim.value, desk.setting, useSignal(false)];
  const [edits, purposes] = [mayEdit(claim, "parties"), all.filter(({ consent }) => consent !== "none")];
  const [consents, parties] = [useList<Consent>(desk, "consents"), useList<Party>(desk, edits && "parties")];
  const say = ({ partyId, purpose, data, method }: Consent, given: boolean): Promise<void> =>
    desk.change("POST", `/claims/${claim.id}/consents`, {
      partyId,
      purpose,
      data,
      given,
      method: method === "portal" ? "written" : method,
    });
  const record = Boolean(parties?.length) && purposes.length > 0 && (
    <Button compact icon={Plus} onClick={() => (recording.value = true)}>Record consent</Button>
  );
  return (
    <Card title="Consent" flush aside={record}>
      {consents?.length === 0 && (
        <p class="padded quiet">
          Nobody has agreed to or refused anything. {parties?.length === 0 && (
            <>
              First <a href="#messages">add a party</a>.
            </>
          )}
        </p>
      )}
      <ul class="divided">
        {consents?.map((consent) => (
          <li key={consent.id} class="row">
            <div class="grow prose" style={{ flexBasis: "14rem" }}>
              <strong>{consent.purposeName}</strong>{" "}
              <Badge tone={TONES[consent.state]}>{CONSENT_STATES[consent.state]}</Badge>
              <p class="quiet small">
                {[
                  consent.name,
                  CONSENT_METHODS[consent.method],
                  formatInstant(consent.at, region),
                  ...consent.data.map((data) => DATA[data]),
                ].join(" · ")}
                {consent.state === "given" && consent.until && ` · until ${formatInstant(consent.until, region)}`}
              </p>
            </div>
            {edits && consent.state === "given" && (
              <>
                <Button
                  compact
                  look="plain"
                  onClick={() => confirm(`Has ${consent.name} agreed again?`) && say(consent, true)}
                >
                  Renew
                </Button>
                <Button
                  compact
                  look="danger"
                  onClick={() => confirm("Withdraw it? Any link that rests on it ends now.") && say(consent, false)}
                >
                  Withdraw
                </Button>
              </>
            )}
          </li>
        ))}
      </ul>
      {recording.value && parties && (
        <ConsentSheet {...{ desk, purposes, parties }} onClose={() => (recording.value = false)} />
      )}
    </Card>
  );
}
