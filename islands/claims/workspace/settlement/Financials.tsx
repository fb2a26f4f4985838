import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Button } from "../../../../components/Button.tsx";
import { Card, Pairs } from "../../../../components/Card.tsx";
import { Field } from "../../../../components/Form.tsx";
import type { ApprovalView } from "../../../../domain/claims/approval.ts";
import { RESERVES } from "../../../../domain/claims/terms.ts";
import type { ClaimView } from "../../../../domain/claims/views.ts";
import { formatMoney } from "../../../../domain/facts/money.ts";
import { keysOf } from "../../../../domain/keys.ts";
import { amountIn, SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import { type Desk, mayEdit } from "../desk.ts";
import { useClaimEdit } from "../use-claim-edit.ts";
import { useLoaded } from "../use-loaded.ts";
import { Reckoning } from "./Reckoning.tsx";

type Figures = NonNullable<ClaimView["financials"]>;

function ReserveSheet({ desk, was, onClose }: { desk: Desk; was: Figures; onClose(): void }): JSX.Element {
  const [{ can }, send] = [desk.claim.value, useClaimEdit(desk)];
  const initial: Values = Object.fromEntries(
    Object.entries({ ...was.reserves, deductible: was.deductible ?? "" }).map(([key, value]) => [key, String(value)]),
  );
  // Only what was changed is sent, so that a colleague's change to another figure stands.
  function save(values: Values): Promise<void> {
    const changed = (key: string): boolean => key in values && values[key] !== (initial[key] ?? "");
    const reserves = Object.fromEntries(
      keysOf(RESERVES).filter(changed).map((kind) => [kind, amountIn(values, kind, was.currency) ?? 0]),
    );
    const deductible = changed("deductible") ? amountIn(values, "deductible", was.currency) : undefined;
    return send(
      { reserves, deductible },
      ({ financials }) =>
        Object.entries({ ...financials?.reserves, deductible: financials?.deductible }).filter(([key]) => changed(key)),
    );
  }
  return (
    <SheetForm
      title={`Reserves and deductible (${was.currency})`}
      action="Save"
      initial={initial}
      onSubmit={save}
      onClose={onClose}
    >
      {(form) => (
        <>
          {keysOf(RESERVES).map((kind) => (
            <Field
              key={kind}
              form={form}
              name={kind}
              label={RESERVES[kind]}
              inputMode="decimal"
              optional
              placeholder="0"
            />
          ))}
          {can.edit && mayEdit(desk.claim.value, "settlement") && (
            <Field
              form={form}
              name="deductible"
              label="Deductible"
              inputMode="decimal"
              optional
              placeholder="The policy's"
            />
          )}
        </>
      )}
    </SheetForm>
  );
}

export function Financials({ desk, figures }: { desk: Desk; figures: Figures }): JSX.Element {
  const [{ verdict }, { locale }] = [desk.claim.value, desk.setting.region];
  const [editing, approval] = [useSignal<Figures | undefined>(undefined), useLoaded<ApprovalView>(desk, "approval")];
  const money = (amount: number): string => formatMoney(amount, figures.currency, locale);
  const total = Object.values(figures.reserves).reduce((sum, amount) => sum + amount, 0);
  return (
    <div class="columns wide">
      <Card title="Settlement">
        {approval && <Reckoning view={approval} locale={locale} />}
        {figures.approvedAmount !== null && (
          <p>
            <strong>Approved: {money(figures.approvedAmount)}</strong>, by {verdict?.by}
          </p>
        )}
      </Card>
      <Card
        title="Reserves"
        aside={mayEdit(desk.claim.value, "settlement") && (
          <Button compact onClick={() => (editing.value = figures)}>Change</Button>
        )}
      >
        <Pairs
          of={{
            ...Object.fromEntries(keysOf(RESERVES).map((kind) => [RESERVES[kind], money(figures.reserves[kind] ?? 0)])),
            Total: <strong>{money(total)}</strong>,
          }}
        />
      </Card>
      {editing.value && <ReserveSheet desk={desk} was={editing.value} onClose={() => (editing.value = undefined)} />}
    </div>
  );
}
