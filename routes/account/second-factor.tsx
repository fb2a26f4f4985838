import type { JSX } from "preact";
import { Button } from "../../components/Button.tsx";
import { Card, PageHeading } from "../../components/Card.tsx";
import { Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { QrCode } from "../../components/QrLink.tsx";
import type { Exchange } from "../_env.ts";
import { onSubmit, page, type Values } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { lacksSecondFactor, requireOwnAccount, sendCookies } from "../_session.ts";

/** The offer travels with the form, so that a mistyped code does not lose it. */
function Offer({ form }: { form: FormState }): JSX.Element {
  const { uri = "", backupCodes = "" } = form.values;
  return (
    <PostForm class="stack">
      <input type="hidden" name="uri" value={uri} />
      <input type="hidden" name="backupCodes" value={backupCodes} />
      <Card title="1. Scan this with an authenticator app">
        <QrCode text={uri} label="QR code for your authenticator" />
        <p>
          Or enter this key: <code class="prose">{URL.parse(uri)?.searchParams.get("secret")}</code>
        </p>
      </Card>
      <Card title="2. Keep these backup codes somewhere safe">
        <p class="quiet">Each signs you in once if you lose your phone. They are shown only now.</p>
        <ul class="columns code" aria-label="Backup codes">
          {backupCodes.split(" ").map((code) => <li key={code}>{code}</li>)}
        </ul>
      </Card>
      <Card title="3. Enter the code that the app shows">
        <div class="row bottom">
          <Field form={form} name="code" label="Code" inputMode="numeric" autocomplete="one-time-code" />
          <Button type="submit" look="primary" name="intent" value="confirm">Turn it on</Button>
        </div>
      </Card>
    </PostForm>
  );
}

function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  requireOwnAccount(c);
  const has = c.var.person?.hasSecondFactor;
  const content = (
    <div class="stack narrow">
      <PageHeading title="Second factor" text="A code from your phone, on top of your password." />
      {lacksSecondFactor(c, c.var.ctx) && (
        <Notice tone="warn">{c.var.ctx.tenant.name} requires one. Set it up to go on.</Notice>
      )}
      <FormProblem form={form} />
      {form.values.uri ? <Offer form={form} /> : (
        <PostForm class="card padded row bottom">
          <Field form={form} name="password" label="Your password" type="password" autocomplete="current-password" />
          <Button type="submit" look={has ? "danger" : "primary"} name="intent" value={has ? "drop" : "offer"}>
            {has ? "Turn it off" : "Begin"}
          </Button>
        </PostForm>
      )}
    </div>
  );
  return renderPage(c, "Second factor", content, form.problem?.status);
}

async function act(c: Exchange, { intent, password = "", code = "" }: Values): Promise<Response> {
  requireOwnAccount(c);
  const [{ identity }, { headers }] = [c.var.ctx, c.req.raw];
  if (intent === "offer") {
    const { uri, backupCodes } = await identity.offerSecondFactor(headers, password);
    return await show(c, { values: { uri, backupCodes: backupCodes.join(" ") } });
  }
  sendCookies(
    c,
    intent === "drop"
      ? await identity.dropSecondFactor(headers, password)
      : (await identity.proveCode(headers, code)).cookies,
  );
  return c.redirect("/account", 303);
}

export const GET = page(null, show);
export const POST = page(null, (c) => onSubmit(c, (values) => act(c, values), show));
