import { useSignal } from "@preact/signals";
import { Plus } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../../../components/Badge.tsx";
import { Button } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { Field } from "../../../../components/Form.tsx";
import type { Party } from "../../../../domain/claims/parties.ts";
import { CONTACT_CHANNELS, PARTY_ROLES } from "../../../../domain/claims/terms.ts";
import { SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import { type Desk, mayEdit } from "../desk.ts";

interface Editing {
  party?: Party;
  initial: Values;
}

function PartySheet({ desk, party, initial, onClose }: Editing & { desk: Desk; onClose(): void }): JSX.Element {
  const path = `/claims/${desk.claim.value.id}/parties${party ? `/${party.id}` : ""}`;
  function save({ intent, ...values }: Values): Promise<void> {
    if (intent === "remove") return desk.send("DELETE", path);
    const details = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, value.trim() || null]));
    return desk.send(party ? "PUT" : "POST", path, details, party?.version);
  }
  const remove = party && (
    <Button type="submit" look="danger" name="intent" value="remove" formNoValidate>Remove</Button>
  );
  return (
    <SheetForm
      title={party ? "Change a party" : "Add a party"}
      action="Save"
      initial={initial}
      onSubmit={save}
      onClose={onClose}
      others={remove}
    >
      {(form) => (
        <>
          <div class="columns">
            <Field form={form} name="name" label="Name" />
            <Field form={form} name="role" label="Role" choices={PARTY_ROLES} />
            <Field form={form} name="email" label="Email" type="email" optional />
            <Field form={form} name="phone" label="Phone" type="tel" optional />
            <Field form={form} name="organisation" label="Organisation" optional />
            <Field form={form} name="address" label="Address" optional />
          </div>
          <Field
            form={form}
            name="informedBy"
            label="Keep informed by"
            optional
            choices={{ "": "Do not", ...CONTACT_CHANNELS }}
            hint="They get a link to the portal, each change of status, the approved amount and shared notes."
          />
        </>
      )}
    </SheetForm>
  );
}

export function Parties(
  { desk, parties, onWrite }: { desk: Desk; parties: Party[]; onWrite(party: Party): void },
): JSX.Element {
  const [{ facts }, editing] = [desk.claim.value, useSignal<Editing | undefined>(undefined)];
  const read = (wanted: string): string =>
    String(facts.find(({ field, masked }) => field === wanted && !masked)?.value ?? "");
  const insured = {
    role: "insured",
    name: read("insuredName"),
    email: read("email"),
    phone: read("phone"),
    informedBy: read("email") && "email",
  };
  const offerInsured = mayEdit(desk.claim.value, "parties") && insured.name &&
    !parties.some(({ role, name }) => role === "insured" || name === insured.name);
  const edit = (party: Party): Editing => ({
    party,
    initial: Object.fromEntries(Object.entries(party).map(([key, value]) => [key, String(value ?? "")])),
  });
  return (
    <Card
      title="Parties"
      flush
      aside={mayEdit(desk.claim.value, "parties") && (
        <Button compact icon={Plus} onClick={() => (editing.value = { initial: { role: "witness" } })}>
          Add a party
        </Button>
      )}
    >
      <ul class="divided">
        {parties.map((party) => (
          <li key={party.id} class="row">
            <div class="grow prose" style={{ flexBasis: "12rem" }}>
              <strong>{party.name}</strong> {party.informedBy && <Badge tone="info">Kept informed</Badge>}
              <p class="quiet small">
                {[PARTY_ROLES[party.role], party.organisation, party.email, party.phone, party.address].filter(Boolean)
                  .join(" · ")}
              </p>
            </div>
            {mayEdit(desk.claim.value, "messages") && (party.email || party.phone) && (
              <Button
                compact
                aria-label={`Write to ${party.name}`}
                onClick={() => onWrite(party)}
              >
                Write
              </Button>
            )}
            {mayEdit(desk.claim.value, "parties") && (
              <Button
                compact
                look="plain"
                aria-label={`Change ${party.name}`}
                onClick={() => (editing.value = edit(party))}
              >
                Change
              </Button>
            )}
          </li>
        ))}
        {offerInsured && (
          <li class="row spread">
            <p class="quiet">The evidence names {insured.name} as the insured.</p>
            <Button compact onClick={() => (editing.value = { initial: insured })}>Add the insured</Button>
          </li>
        )}
        {parties.length === 0 && !offerInsured && <li class="quiet">Nobody is listed yet.</li>}
      </ul>
      {editing.value && <PartySheet desk={desk} {...editing.value} onClose={() => (editing.value = undefined)} />}
    </Card>
  );
}
