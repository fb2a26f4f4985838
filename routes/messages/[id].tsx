import { z } from "zod";
import { Badge } from "../../components/Badge.tsx";
import { PostButton } from "../../components/Button.tsx";
import { Card, PageHeading, Pairs } from "../../components/Card.tsx";
import { FormProblem, type FormState } from "../../components/Form.tsx";
import { DeliveryBadge } from "../../components/StatusBadge.tsx";
import { formatInstant } from "../../domain/format.ts";
import { MESSAGE_CHANNELS, PURPOSES } from "../../domain/messaging/terms.ts";
import { parse } from "../../domain/parse.ts";
import { CopyText } from "../../islands/shell/CopyText.tsx";
import { can } from "../../services/access/authorize.ts";
import { actOnMessage, showMessage } from "../../services/messaging/outbox.ts";
import type { Exchange } from "../_env.ts";
import { backHere, onSubmit, page, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const [{ ctx }, region] = [c.var, regionOf(c.var.ctx)];
  const {
    id,
    claimId,
    claimNumber,
    purpose,
    channel,
    name,
    address,
    subject,
    body,
    link,
    status,
    attempts,
    createdAt,
  } = await showMessage(ctx, c.req.param("id") ?? "");
  const [acts, unsent] = [
    can(ctx, "claim.edit") && purpose !== "incoming",
    ["waiting", "failed", "queued", "opted_out", "blocked"].includes(status),
  ];
  const content = (
    <div class="stack narrow">
      <PageHeading verbatim title={subject || MESSAGE_CHANNELS[channel]} text={PURPOSES[purpose]}>
        {acts && status === "blocked" && (
          <PostButton look="primary" values={{ status: "queued", redact: "on" }}>Redact and send</PostButton>
        )}
        {acts && <PostButton values={{ status: "queued" }}>{unsent ? "Try it now" : "Send it again"}</PostButton>}
        {acts && unsent && address && status !== "blocked" && (
          <PostButton values={{ status: "sent" }}>I sent it myself</PostButton>
        )}
        {acts && unsent && <PostButton look="danger" values={{ status: "cancelled" }}>Cancel it</PostButton>}
      </PageHeading>
      <FormProblem form={form} />
      <div class="card padded stack">
        <Pairs
          of={{
            [purpose === "incoming" ? "From" : "To"]: address && address !== name ? `${name}, ${address}` : name,
            "By": MESSAGE_CHANNELS[channel],
            "Claim": claimId && <a href={`/claims/${claimId}#messages`}>{claimNumber}</a>,
            "When": formatInstant(createdAt, region),
            "Status": <DeliveryBadge status={status} />,
            "Webhook id": channel === "webhook" && purpose !== "incoming" && <code>{id}</code>,
          }}
        />
        {body && <p class="sample prose">{body}</p>}
        {link && <CopyText label={`Link for ${name}`} text={link} />}
        {link && purpose === "direct" && (
          <p class="quiet small">The link does not show these words, so send them with it.</p>
        )}
      </div>
      {attempts.length > 0 && (
        <Card title="Attempts" flush>
          <ul class="divided">
            {attempts.toReversed().map(({ at, ok, outcome }, place) => (
              <li key={place} class="row">
                <Badge tone={ok ? "good" : "warn"}>{formatInstant(at, region)}</Badge>
                <span class="prose">{outcome}</span>
              </li>
            ))}
          </ul>
        </Card>
      )}
    </div>
  );
  return renderPage(c, "Message", content, form.problem?.status);
}

export const GET = page("claim.inspect", show);

export const POST = page("claim.edit", (c) =>
  onSubmit(c, async ({ status, redact }) => {
    await actOnMessage(
      c.var.ctx,
      c.req.param("id") ?? "",
      parse(z.enum(["queued", "sent", "cancelled"]), status),
      { redact: Boolean(redact) },
    );
    return backHere(c);
  }, show));
