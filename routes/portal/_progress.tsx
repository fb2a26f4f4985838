import type { JSX } from "preact";
import { Card, PageHeading } from "../../components/Card.tsx";
import { Notice } from "../../components/Notice.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import type { Progress } from "../../domain/claims/portal.ts";
import { CLAIM_STATUSES } from "../../domain/claims/terms.ts";
import { formatMoney } from "../../domain/facts/money.ts";
import { formatInstant, type Regional } from "../../domain/format.ts";
import { SendMore } from "../../islands/portal/SendMore.tsx";
import { showProgress } from "../../services/claims/portal.ts";
import type { Context } from "../../services/context.ts";
import type { Exchange } from "../_env.ts";
import { regionOf } from "../_page.ts";
import { renderPortal } from "../_render.tsx";
import { consentChoices } from "./_consents.tsx";

function Standing({ progress, region }: { progress: Progress; region: Regional }): JSX.Element {
  const { status, history, handler, approved, rejectedBecause } = progress;
  const money = (amount: number): string => formatMoney(amount, approved?.currency ?? region.currency, region.locale);
  return (
    <Card title="Where it stands" aside={<StatusBadge status={status} />}>
      {approved && (
        <p>
          <strong>We have approved {money(approved.amount)}.</strong>{" "}
          {approved.deductible > 0 && `Your deductible is ${money(approved.deductible)}.`}
        </p>
      )}
      {rejectedBecause && (
        <p class="prose">
          <strong>We are not able to pay this claim.</strong> {rejectedBecause}
        </p>
      )}
      {status === "submitted" && <p>We have your report, and are reading it.</p>}
      {status === "under_review" && (
        <p>{handler ?? "Our claims team"} is looking at it. We will tell you of each change.</p>
      )}
      <ol class="timeline">
        {history.toReversed().map(({ status, at }, place) => (
          <li key={place} data-person={place === 0}>
            <p>{CLAIM_STATUSES[status]}</p>
            <p class="quiet small">{formatInstant(at, region)}</p>
          </li>
        ))}
      </ol>
    </Card>
  );
}

/** One claim as its party sees it. */
export async function renderProgress(c: Exchange, ctx: Context, claimId: string, token?: string): Promise<Response> {
  const [progress, region] = [await showProgress(ctx, claimId), regionOf(ctx)];
  const { id, number, status, missing, notes, documents } = progress;
  return renderPortal(
    c,
    `Claim ${number}`,
    <>
      <PageHeading
        title={`Claim ${number}`}
        text={token && "Keep this page's address to yourself: it is your way back in."}
      />
      {c.req.query("sent") && <Notice tone="good">Thank you. We have what you sent.</Notice>}
      {missing.length > 0 && (
        <Notice tone="warn">
          <strong>We still need some details</strong>
          <p>{missing.join(" ")} You can send them below.</p>
        </Notice>
      )}
      <Standing progress={progress} region={region} />
      {notes.length > 0 && (
        <Card title="From us" flush>
          <ul class="divided">
            {notes.map(({ id, text, author, createdAt }) => (
              <li key={id}>
                <p class="prose">{text}</p>
                <p class="quiet small">{author.name}, {formatInstant(createdAt, region)}</p>
              </li>
            ))}
          </ul>
        </Card>
      )}
      {status !== "merged" && (
        <Card title="Send us more">
          <SendMore claimId={id} token={token} />
        </Card>
      )}
      {documents.length > 0 && (
        <Card title="What you have sent" flush>
          <ul class="divided">
            {documents.map(({ id, name, receivedAt }) => (
              <li key={id} class="row spread">
                <span class="prose">{name}</span>
                <span class="quiet small">{formatInstant(receivedAt, region)}</span>
              </li>
            ))}
          </ul>
        </Card>
      )}
      {await consentChoices(ctx, id)}
    </>,
  );
}
