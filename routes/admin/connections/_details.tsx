import { Button, LinkButton, PostButton } from "../../../components/Button.tsx";
import { Card, PageHeading } from "../../../components/Card.tsx";
import { choicesOf, Field, FormProblem, type FormState, PostForm } from "../../../components/Form.tsx";
import { Notice } from "../../../components/Notice.tsx";
import type { ConnectionView } from "../../../domain/messaging/connections.ts";
import { CONNECTION_KINDS, isSubscriber } from "../../../domain/messaging/terms.ts";
import type { Attempt } from "../../../domain/messaging/views.ts";
import { CopyText } from "../../../islands/shell/CopyText.tsx";
import { rolesInUse } from "../../../services/access/rights.ts";
import type { Exchange } from "../../_env.ts";
import { asTicks, type Values } from "../../_page.ts";
import { renderPage } from "../../_render.tsx";
import { ShownOnce } from "../_members.tsx";
import { ConnectionForm, EVENT } from "./_form.tsx";

const RECEIVING: Record<string, string> = {
  twilio: "Give Twilio this address for messages that come in",
  inbound: "Have signed reports posted to this address",
  oidc: "Give the provider this redirect address",
};

export function valuesOf({ name, settings, events, version }: ConnectionView): Values {
  const plain = Object.entries({ name, version, ...settings }).map(([key, value]) => [key, String(value)]);
  return { ...Object.fromEntries(plain), ...asTicks(events, EVENT) };
}

/** One connection's page. A secret that was just made is shown on it, once. */
export async function renderConnection(
  c: Exchange,
  connection: ConnectionView,
  { refused, tried }: { refused?: FormState; tried?: Attempt } = {},
): Promise<Response> {
  const [{ id, kind, name, active, trouble, receivesAt, secret }, { site, tenant }] = [connection, c.var.ctx];
  const [form, action] = [{
    ...refused,
    values: refused?.values.intent === "save" ? refused.values : valuesOf(connection),
  }, `/admin/connections/${id}`];
  const content = (
    <div class="stack narrow">
      <PageHeading verbatim title={name} text={CONNECTION_KINDS[kind]}>
        {(isSubscriber(kind) || kind === "inbound") && (
          <LinkButton href={`/messages?connectionId=${id}`}>Its log</LinkButton>
        )}
        <PostButton action={action} values={{ intent: active ? "off" : "on" }}>
          {active ? "Turn off" : "Turn on"}
        </PostButton>
        {(kind === "webhook" || kind === "inbound") && (
          <PostButton action={action} values={{ intent: "rotate" }}>New secret</PostButton>
        )}
        <PostButton action={action} look="danger" values={{ intent: "remove" }}>Remove</PostButton>
      </PageHeading>
      <FormProblem form={form} spelled />
      {!active && <Notice tone="warn">It is turned off, and is told of no new events. {trouble}</Notice>}
      {secret && (
        <ShownOnce secret={{ label: "Signing secret", text: secret, advice: "Give it to the other system." }} />
      )}
      {tried && (
        <Notice tone={tried.ok ? "good" : "bad"}>{tried.ok ? "It works." : "It did not work."} {tried.outcome}</Notice>
      )}
      {receivesAt && (
        <Card title={RECEIVING[kind] ?? ""}>
          <CopyText label="Address" text={receivesAt} />
          {kind === "oidc" && <p class="prose">People sign in at {site.origin}/sign-in/sso?workspace={tenant.slug}</p>}
          {!site.isPublic && (
            <p class="quiet small">Until the operator sets CLAIMFLOW_URL, this is only where the server listens.</p>
          )}
        </Card>
      )}
      <Card title="Settings">
        <ConnectionForm roles={choicesOf(await rolesInUse(c.var.ctx))} kind={kind} form={form} action={action} saved />
      </Card>
      {kind !== "inbound" && (
        <PostForm action={action} class="card padded row bottom">
          {(kind === "smtp" || kind === "twilio") && (
            <Field form={refused ?? form} name="to" label={kind === "smtp" ? "An email address" : "A phone number"} />
          )}
          <Button type="submit" name="intent" value="test">Test it</Button>
        </PostForm>
      )}
    </div>
  );
  return renderPage(c, name, content, refused?.problem?.status);
}
