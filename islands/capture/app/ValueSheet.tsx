import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Sheet } from "../../../components/Sheet.tsx";
import { enterValue } from "../../../domain/facts/entry.ts";
import { type FactValue, NO_REVISION, outwardValue } from "../../../domain/facts/fact.ts";
import { type Field, FIELDS } from "../../../domain/facts/fields.ts";
import { FactInput } from "../../facts/card/FactInput.tsx";
import { todayFor } from "./field.ts";
import type { ClaimProps } from "./screen.ts";

/** Queues a person's word on a field, with the revision of it that they had in front of them. */
export function saveValue(
  { field: app, profile, claim }: ClaimProps,
  field: Field,
  value: FactValue,
): Promise<boolean> {
  const over = claim.server?.facts.find((fact) => fact.field === field)?.revision ?? NO_REVISION;
  return app.save(
    profile,
    claim,
    (capture) => capture.add({ kind: "value", field, ...outwardValue(value), over }),
    `${FIELDS[field].label} saved`,
  );
}

interface Props extends ClaimProps {
  name: Field;
  /** What to start from, if not the claim's value. */
  read?: FactValue;
  onClose(saved: boolean): void;
}

/** Types or corrects one value, checked by the same rules as at the desk. */
export function ValueSheet({ name, read, onClose, ...on }: Props): JSX.Element {
  const known = read ?? on.claim.facts[name];
  const text = useSignal(known ? String(outwardValue(known).value) : "");
  const currency = useSignal(known?.currency ?? on.profile.workspace.currency);
  const today = todayFor(on.profile);
  const isCurrency = Intl.supportedValuesOf("currency").includes(currency.value);
  const entry = isCurrency
    ? enterValue(name, { value: text.value }, { today, currency: currency.value })
    : { error: "Enter a currency code, such as USD." };
  const fault = text.value && "error" in entry ? entry.error : undefined;
  const warning = "warning" in entry && entry.warning;

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if ("value" in entry && await saveValue(on, name, entry.value)) onClose(true);
  }

  return (
    <Sheet title={FIELDS[name].label} onClose={() => onClose(false)}>
      <form class="fact-card" noValidate onSubmit={submit}>
        <div class="field">
          <FactInput
            field={name}
            today={today}
            noteId="value-note"
            editor={{ text: text.value, fault, currency, type: (next) => (text.value = next) }}
          />
          <p class="error" id="value-note" hidden={!fault}>{fault}</p>
        </div>
        {warning && <Notice tone="warn">{warning}</Notice>}
        <Button type="submit" look="primary" disabled={"error" in entry}>{warning ? "Save anyway" : "Save"}</Button>
      </form>
    </Sheet>
  );
}
