import type { JSX } from "preact";
import { Pairs } from "../../../../components/Card.tsx";
import type { ApprovalView } from "../../../../domain/claims/approval.ts";
import { formatMoney } from "../../../../domain/facts/money.ts";

/** How the amount to pay comes about. */
export function Reckoning({ view, locale }: { view: ApprovalView; locale: string }): JSX.Element {
  const money = (
    amount: number | null,
  ): string | null => (amount === null ? null : formatMoney(amount, view.currency, locale));
  return (
    <Pairs
      of={{
        "Loss": money(view.loss) ?? "No amount yet",
        "Deductible": money(view.deductible),
        "Limit": money(view.limit),
        "Payable": view.payable !== null && <strong>{money(view.payable)}</strong>,
        "Paid so far": money(view.paid || null),
        "Your authority": money(view.authority),
      }}
    />
  );
}
