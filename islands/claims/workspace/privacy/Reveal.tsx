import { useSignal } from "@preact/signals";
import { Eye, EyeOff } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../../../../components/Button.tsx";
import { Check, choicesOf, Field } from "../../../../components/Form.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import { counted, formatInstant } from "../../../../domain/format.ts";
import { KINDS, kindsNamed, type Protected } from "../../../../domain/privacy/kinds.ts";
import type { ClaimPrivacy } from "../../../../domain/privacy/views.ts";
import { SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import type { Desk } from "../desk.ts";
import { useLoaded } from "../use-loaded.ts";

function RevealSheet({ desk, onClose }: { desk: Desk; onClose(): void }): JSX.Element | null {
  const [{ id, masks }, privacy] = [desk.claim.value, useLoaded<ClaimPrivacy>(desk, "privacy")];
  if (!privacy) return null;
  const { masked, needCode, minutes, purposes, purpose } = privacy;
  const offered = masked.length > 0 ? masked : masks;
  const chosen = (values: Values): Protected[] => offered.filter((kind) => values[kind]);
  const initial = { purpose, ...offered.length === 1 && { [String(offered[0])]: "on" } };
  const reveal = (values: Values): Promise<void> =>
    desk.send("POST", `/claims/${id}/reveals`, {
      kinds: chosen(values),
      purpose: values.purpose,
      reason: values.reason,
      code: values.code || undefined,
    });
  return (
    <SheetForm
      title="Reveal masked data"
      action={`Reveal for ${counted(minutes, "minute")}`}
      {...{ initial, onClose }}
      onSubmit={reveal}
    >
      {(form) => (
        <>
          <div class="stack tight" role="group" aria-label="What to reveal">
            {offered.map((kind) => <Check key={kind} form={form} name={kind}>{KINDS[kind]}</Check>)}
          </div>
          <Field form={form} name="purpose" label="Purpose" choices={choicesOf(purposes)} />
          <Field
            form={form}
            name="reason"
            label="Why you need it"
            hint="This is recorded with your name, for auditors."
          />
          {chosen(form.values).some((kind) => needCode.includes(kind)) && (
            <Field
              form={form}
              name="code"
              label="Code from your authenticator"
              inputMode="numeric"
              autocomplete="one-time-code"
              hint={
                <>
                  None yet? <a href="/account/second-factor">Set one up</a>.
                </>
              }
            />
          )}
        </>
      )}
    </SheetForm>
  );
}

export function RevealButton({ desk }: { desk: Desk }): JSX.Element | null {
  const [open, { can, masks }] = [useSignal(false), desk.claim.value];
  if (!can.reveal || masks.length === 0) return null;
  return (
    <>
      <Button compact icon={Eye} onClick={() => (open.value = true)}>Reveal</Button>
      {open.value && <RevealSheet desk={desk} onClose={() => (open.value = false)} />}
    </>
  );
}

/** Says what is revealed and until when, or else that the claim's files hold something that is masked. */
export function MaskNotice({ desk, quiet }: { desk: Desk; quiet: boolean }): JSX.Element | null {
  const { id, masks, revealed, evidence } = desk.claim.value;
  const held = masks.filter((kind) => evidence.some(({ holds }) => holds?.includes(kind)));
  const [endsAt] = revealed.map(({ endsAt }) => endsAt).sort();
  if (!endsAt && (quiet || held.length === 0)) return null;
  return (
    <Notice tone={endsAt ? "warn" : "neutral"}>
      <div class="row spread">
        {endsAt
          ? (
            <p>
              Revealed until {formatInstant(endsAt, desk.setting.region)}:{" "}
              {kindsNamed([...new Set(revealed.flatMap(({ kinds }) => kinds))])}.
            </p>
          )
          : <p>Masked in these files: {kindsNamed(held)}.</p>}
        {endsAt
          ? (
            <Button compact icon={EyeOff} onClick={() => desk.change("DELETE", `/claims/${id}/reveals`)}>
              Mask again
            </Button>
          )
          : <RevealButton desk={desk} />}
      </div>
    </Notice>
  );
}
