import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Field, type FormState } from "../../../components/Form.tsx";
import { Notice } from "../../../components/Notice.tsx";
import type { ApprovalView } from "../../../domain/claims/approval.ts";
import { NEEDS_REASON } from "../../../domain/claims/life-cycle.ts";
import type { ClaimStatus } from "../../../domain/claims/terms.ts";
import { typedAmount } from "../../../domain/facts/entry.ts";
import { formatMoney } from "../../../domain/facts/money.ts";
import { amountIn, SheetForm } from "../../shell/forms/SheetForm.tsx";
import { currencyAt, type Desk } from "./desk.ts";
import { Reckoning } from "./settlement/Reckoning.tsx";
import { useLoaded } from "./use-loaded.ts";

const MOVES: Partial<Record<ClaimStatus, [button: string, advice: string]>> = {
  submitted: ["Submit", "It is then routed, and its workflow begins."],
  approved: ["Approve", ""],
  closed: ["Close", "The parties who are kept informed are told."],
  rejected: ["Reject", "The parties who are kept informed are sent this reason, word for word."],
  under_review: ["Reopen", "The decision is taken back. What was paid stays on record. The reason stays internal."],
  cancelled: ["Cancel", "For a claim that was withdrawn, or opened by mistake. The reason stays internal."],
};

function Approval({ desk, form }: { desk: Desk; form: FormState }): JSX.Element {
  const typed = typedAmount(form.values.amount ?? "", currencyAt(desk));
  const view = useLoaded<ApprovalView>(desk, `approval${typeof typed === "number" ? `?amount=${typed}` : ""}`);
  if (!view) return <p class="quiet">Checking…</p>;
  const more = view.amount !== null && view.payable !== null && view.amount > view.payable;
  return (
    <>
      <Reckoning view={view} locale={desk.setting.region.locale} />
      <Field
        form={form}
        name="amount"
        label={`Amount to approve (${view.currency})`}
        inputMode="decimal"
        optional
        placeholder={String(view.payable ?? "")}
        hint={view.amount !== null &&
          `You are approving ${formatMoney(view.amount, view.currency, desk.setting.region.locale)}.`}
      />
      <Field form={form} name="reason" label="Reason" optional={!more} />
      {view.obstacles.length > 0 && !form.problem && (
        <Notice tone="warn">
          <strong>It cannot be approved yet</strong>
          {view.obstacles.map(({ message }) => <p key={message}>{message}</p>)}
        </Notice>
      )}
    </>
  );
}

/** The buttons that take a claim through its life cycle. */
export function Moves({ desk }: { desk: Desk }): JSX.Element {
  const { id, moves, version } = desk.claim.value;
  // The version is held from when the dialog opened: that is what the person decided on.
  const chosen = useSignal<{ to: ClaimStatus; version: number } | undefined>(undefined);
  const [move, name] = [chosen.value, chosen.value && `${MOVES[chosen.value.to]?.[0]} the claim`];
  const offered = Object.keys(MOVES).flatMap((key) => moves.filter((to) => to === key));

  async function send(to: ClaimStatus, basis: number, values: Record<string, string>): Promise<void> {
    const body = {
      to,
      reason: values.reason?.trim() || undefined,
      amount: amountIn(values, "amount", currencyAt(desk)) ?? undefined,
    };
    await desk.send("POST", `/claims/${id}/transitions`, body, basis).finally(
      () => (chosen.value &&= { to, version: desk.claim.value.version }),
    );
  }

  return (
    <div class="row">
      {offered.map((to) => (
        <Button
          key={to}
          look={to === "cancelled" ? "plain" : NEEDS_REASON.includes(to) ? undefined : "primary"}
          onClick={() => (chosen.value = { to, version })}
        >
          {to === "cancelled" ? "Cancel claim" : MOVES[to]?.[0]}
        </Button>
      ))}
      {move && name && (
        <SheetForm
          title={name}
          action={name}
          onClose={() => (chosen.value = undefined)}
          onSubmit={(values) => send(move.to, move.version, values)}
        >
          {(form) =>
            move.to === "approved"
              ? <Approval desk={desk} form={form} />
              : NEEDS_REASON.includes(move.to)
              ? <Field form={form} name="reason" label="Reason" type="textarea" hint={MOVES[move.to]?.[1]} />
              : <p>{MOVES[move.to]?.[1]}</p>}
        </SheetForm>
      )}
    </div>
  );
}
