import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Badge } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { Card, Pairs } from "../../../components/Card.tsx";
import type { Policy } from "../../../domain/claims/policy.ts";
import { LINES, POLICY_STATUSES } from "../../../domain/claims/terms.ts";
import type { ClaimView } from "../../../domain/claims/views.ts";
import { formatMoney } from "../../../domain/facts/money.ts";
import { formatDay } from "../../../domain/format.ts";
import type { Page } from "../../../domain/parse.ts";
import { api } from "../../api.ts";
import { useAction } from "../../use-action.ts";
import type { Desk } from "./desk.ts";

const term = ({ effectiveFrom, effectiveTo }: Policy, locale: string): string =>
  `${formatDay(effectiveFrom, locale)} to ${formatDay(effectiveTo, locale)}`;

function PolicySearch({ locale, onChoose }: { locale: string; onChoose(id: string): void }): JSX.Element {
  const found = useSignal<Policy[] | undefined>(undefined);
  const searching = useAction();
  function search(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const query = new URLSearchParams({ q: String(new FormData(event.currentTarget).get("q")), limit: "6" });
    searching.run(async () => (found.value = (await api<Page<Policy>>("GET", `/policies?${query}`)).data));
  }
  return (
    <div class="stack tight">
      <form class="row" onSubmit={search}>
        <input class="grow" name="q" aria-label="Policy number, holder or VIN" placeholder="Number, holder or VIN" />
        <Button type="submit">Find</Button>
      </form>
      <p class="quiet" role="status">
        {searching.error.value?.message ?? (found.value?.length === 0 && "No policy fits that.")}
      </p>
      {found.value?.map((policy) => (
        <div key={policy.id} class="row">
          <p class="grow">
            {policy.number}, {policy.holderName}
            <br />
            <span class="quiet small">{term(policy, locale)}</span>
          </p>
          <Button compact aria-label={`Choose ${policy.number}`} onClick={() => onChoose(policy.id)}>Choose</Button>
        </div>
      ))}
    </div>
  );
}

export function PolicyCard({ desk, match }: { desk: Desk; match: NonNullable<ClaimView["policyMatch"]> }): JSX.Element {
  const { id, can } = desk.claim.value;
  const { status, reason, chosen, policy } = match;
  const { locale } = desk.setting.region;
  const picking = useSignal(false);
  const money = (amount: number | null): string | null =>
    policy && amount !== null ? formatMoney(amount, policy.currency, locale) : null;
  function choose(policyId: string | null): void {
    picking.value = false;
    desk.change("PATCH", `/claims/${id}`, { policyId });
  }
  return (
    <Card title="Policy" aside={<Badge tone={status === "matched" ? "good" : "warn"}>{POLICY_STATUSES[status]}</Badge>}>
      <p class="quiet">{reason}</p>
      {policy && (
        <Pairs
          of={{
            Policy: <a href={`/policies/${policy.id}`}>{policy.number}</a>,
            Holder: policy.holderName,
            Cover: `${LINES[policy.line]}, ${term(policy, locale)}`,
            Cancelled: policy.cancelledOn && formatDay(policy.cancelledOn, locale),
            Limit: money(policy.limit),
            Deductible: money(policy.deductible),
          }}
        />
      )}
      {can.edit && (
        <div class="row">
          {policy && (status === "suggested" || status === "mismatch") && (
            <Button
              compact
              onClick={() => choose(policy.id)}
            >
              This is the policy
            </Button>
          )}
          <Button compact look="plain" aria-expanded={picking.value} onClick={() => (picking.value = !picking.value)}>
            {policy ? "Choose another" : "Find the policy"}
          </Button>
          {chosen && (
            <Button
              compact
              look="plain"
              onClick={() => choose(null)}
            >
              Match by the facts
            </Button>
          )}
        </div>
      )}
      {picking.value && <PolicySearch locale={locale} onChoose={choose} />}
    </Card>
  );
}
