import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Check, type Choices, Field, type FormState, PostForm } from "../../../components/Form.tsx";
import { HOOK_EVENTS } from "../../../domain/messaging/hook-events.ts";
import { type ConnectionKind, isSubscriber } from "../../../domain/messaging/terms.ts";
import { filled, ticked, type Values } from "../../_page.ts";

type Setting = Omit<Parameters<typeof Field>[0], "form" | "name">;

export const EVENT = "event:";
const secret = { type: "password", autocomplete: "new-password" } as const;
const SECURITY = {
  starttls: "STARTTLS, as on port 587",
  tls: "TLS, as on port 465",
  none: "None, for a private relay",
};

const SETTINGS: Record<ConnectionKind, Record<string, Setting>> = {
  smtp: {
    host: { label: "Server" },
    port: { label: "Port", inputMode: "numeric" },
    security: { label: "Encryption", choices: SECURITY },
    from: { label: "Send from", type: "email" },
    user: { label: "User name", optional: true, autocomplete: "off" },
    password: { label: "Password", optional: true, ...secret },
  },
  twilio: {
    accountSid: { label: "Account SID" },
    authToken: { label: "Auth token", ...secret },
    smsFrom: { label: "Number for texts", type: "tel", optional: true },
    whatsappFrom: { label: "Number for WhatsApp", type: "tel", optional: true },
  },
  slack: { url: { label: "Address", hint: "Of an incoming webhook for the channel." } },
  teams: { url: { label: "Address", hint: "Of a workflow that posts webhook requests to the channel." } },
  webhook: { url: { label: "Address", hint: "Events are posted to it, signed as Standard Webhooks describes." } },
  inbound: {},
  oidc: {
    issuer: { label: "Issuer", hint: "The address that /.well-known/openid-configuration is under." },
    clientId: { label: "Client ID" },
    clientSecret: { label: "Client secret", ...secret },
    joinAs: {
      label: "Someone who was not invited",
      optional: true,
    },
  },
};

/** A posted form in the API's shape. */
export function connectionIn(
  kind: ConnectionKind,
  values: Values,
): { name?: string; settings: Values; events: string[] } {
  const settings = Object.fromEntries(
    Object.entries(filled(values)).filter(([key]) => Object.hasOwn(SETTINGS[kind], key)),
  );
  return { name: values.name, settings, events: ticked(values, EVENT) };
}

export function ConnectionForm(
  { kind, form, action, saved, roles }: {
    roles: Choices;
    kind: ConnectionKind;
    form: FormState;
    action?: string;
    saved?: boolean;
  },
): JSX.Element {
  const settings = Object.entries(SETTINGS[kind]);
  const joinings = {
    "": "Is refused",
    ...Object.fromEntries(Object.entries(roles).map(([key, name]) => [key, `Joins as ${name}`])),
  };
  return (
    <PostForm action={action} class="stack">
      <input type="hidden" name="version" value={form.values.version} />
      <Field form={form} name="name" label="Name" />
      <div class="columns">
        {settings.map(([name, setting]) => (
          <Field
            key={name}
            form={form}
            name={name}
            {...setting}
            {...name === "joinAs" && { choices: joinings }}
            {...saved && setting.type === "password" && { optional: true }}
          />
        ))}
      </div>
      {saved && settings.some(([, { type }]) => type === "password") && (
        <p class="quiet small">To change any of these settings, enter the secret again.</p>
      )}
      {isSubscriber(kind) && (
        <fieldset>
          <legend>Tell it when (with none ticked, of everything)</legend>
          <div class="columns" style={{ gap: "0 1rem" }}>
            {Object.entries(HOOK_EVENTS).map(([type, { name }]) => (
              <Check key={type} form={form} name={EVENT + type}>{name}</Check>
            ))}
          </div>
        </fieldset>
      )}
      <div>
        <Button type="submit" look="primary" name="intent" value="save">Save</Button>
      </div>
    </PostForm>
  );
}
