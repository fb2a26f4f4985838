import type { JSX } from "preact";
import { type Choices, Field, type FormState } from "../../../components/Form.tsx";
import { displayValue } from "../../../domain/facts/display.ts";
import { typedAmount } from "../../../domain/facts/entry.ts";
import { CAUSES, CLAIM_FIELDS, FIELDS } from "../../../domain/facts/fields.ts";

export interface Asking {
  form: FormState;
  today: string;
  currency: string;
  locale: string;
  /** The ways in which this insurer can write to a claimant. */
  channels: Choices;
  /** The policies that this person has claimed on before. */
  policies: string[];
}

export function AboutYou({ form, channels, policies }: Asking): JSX.Element {
  const byEmail = (form.values.informedBy ?? "email") === "email";
  return (
    <>
      <Field form={form} name="insuredName" label="Your full name" autocomplete="name" hint="As it is on the policy." />
      <Field
        form={form}
        name="policyNumber"
        label="Policy number"
        autocomplete="off"
        list="policies"
        optional
        hint="If you do not have it to hand, we can find it."
      />
      <datalist id="policies">{policies.map((number) => <option key={number} value={number} />)}</datalist>
      <Field form={form} name="email" label="Email" type="email" autocomplete="email" optional={!byEmail} />
      <Field form={form} name="phone" label="Phone" type="tel" autocomplete="tel" optional={byEmail} />
      {Object.keys(channels).length > 1 && (
        <Field form={form} name="informedBy" label="Send me news by" choices={channels} />
      )}
    </>
  );
}

export function AboutLoss({ form, today, currency }: Asking): JSX.Element {
  const ofVehicle = ["collision", "theft", "vandalism", "glass", "hail"].includes(form.values.causeOfLoss ?? "");
  return (
    <>
      <div class="columns">
        <Field form={form} name="lossDate" label="When did it happen?" type="date" max={today} />
        <Field
          form={form}
          name="causeOfLoss"
          label="What kind of loss?"
          choices={{ "": "I am not sure", ...CAUSES }}
          optional
          placeholder=" "
        />
      </div>
      <Field
        form={form}
        name="lossLocation"
        label="Where?"
        optional
        hint="A street address or a crossing, with the town."
      />
      <Field form={form} name="lossDescription" label="Tell us what happened" type="textarea" />
      <div class="columns">
        <Field
          form={form}
          name="injuries"
          label="Was anyone hurt?"
          choices={{ "": "I am not sure", no: "No", yes: "Yes" }}
          optional
          placeholder=" "
        />
        <Field form={form} name="amount" label={`About how much? (${currency})`} inputMode="decimal" optional />
        {(ofVehicle || form.values.licensePlate) && (
          <Field form={form} name="licensePlate" label="Licence plate, if it was a vehicle" optional />
        )}
      </div>
    </>
  );
}

/** The answers as they will be understood. */
export function summaryOf({ form: { values }, currency, locale }: Asking): Record<string, string | undefined> {
  return Object.fromEntries(CLAIM_FIELDS.map((field) => {
    const typed = values[field]?.trim();
    return [
      FIELDS[field].label,
      typed &&
      displayValue(
        field,
        field === "amount" ? { value: Number(typedAmount(typed, currency)), currency } : { value: typed },
        locale,
      ),
    ];
  }));
}
