import { resolve } from "node:path";
import { z } from "zod";
import {
  SETTINGS as CONNECTION_SETTINGS,
  type Settings as ConnectionSettings,
} from "./domain/messaging/connections.ts";
import { Email, parse } from "./domain/parse.ts";
import { invalidField } from "./domain/problems.ts";

export interface PlateProviderSettings {
  /** With `{plate}` and `{region}` to fill in. */
  url: string;
  header?: [name: string, value: string];
  /** Where the VIN is in the answer, such as `vehicles.0.vin`. */
  vinPath: string;
}

export interface TimestampSettings {
  url: string;
  /** A PEM file of the certificates that the authority's own must chain to. */
  rootsFile: string;
}

export interface LlmSettings {
  provider: "anthropic" | "openai";
  url: string;
  key?: string;
  model: string;
}

export interface MailboxSettings {
  host: string;
  port: number;
  domain: string;
  /** PEM files. With both, senders are offered STARTTLS. */
  certFile?: string;
  keyFile?: string;
}

export interface Config {
  host: string;
  port: number;
  /** Holds the database, blobs and keys. */
  dataFolder: string;
  /** The address that people use, if it is not the one listened on. */
  publicUrl?: string;
  /** How many files are read at once. The pool chooses if this is not set. */
  readers?: number;
  timestamps?: TimestampSettings;
  /** With `{address}` to fill in. */
  geocoderUrl?: string;
  /** Where to listen over HTTPS for phones on the local network. */
  phones?: { host: string; port: number };
  plateProvider?: PlateProviderSettings;
  llm?: LlmSettings;
  smtp?: ConnectionSettings["smtp"];
  mailbox?: MailboxSettings;
  twilioUrl?: string;
  /** The private hosts, addresses and ranges that a workspace's connections may reach. */
  allowPrivate?: string[];
  /** If set, `/metrics` needs it as a bearer token. */
  metricsToken?: string;
}

const Port = z.coerce.number("Give a port number.").int().min(0).max(65_535);

const Settings = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: Port.default(8000),
  CLAIMFLOW_PHONE_HOST: z.ipv4("Give an IPv4 address.").default("0.0.0.0"),
  CLAIMFLOW_PHONE_PORT: Port.optional(),
  CLAIMFLOW_PLATE_URL: z.string().regex(
    /^(https:\/\/|http:\/\/(localhost|127\.0\.0\.1)[:/]).*\{plate\}/,
    "Give an HTTPS address with {plate} in it.",
  ).optional(),
  CLAIMFLOW_PLATE_HEADER: z.string().regex(/^[\w-]+: *[ -~]+$/, "Give it as Name: value.").optional(),
  CLAIMFLOW_PLATE_VIN_PATH: z.string().default("vin"),
  CLAIMFLOW_TSA_URL: z.url({ protocol: /^https?$/, error: "Give the authority's address." }).optional(),
  CLAIMFLOW_TSA_ROOTS: z.string().optional(),
  CLAIMFLOW_GEOCODER_URL: z.string().regex(
    /^(https:\/\/|http:\/\/(localhost|127\.0\.0\.1)[:/]).*\?.*\{address\}/,
    "Give an HTTPS address with {address} in its query.",
  ).optional(),
  CLAIMFLOW_SMTP_URL: z.url({ protocol: /^smtps?$/, error: "Give an address such as smtp://user:password@host:587." })
    .optional(),
  CLAIMFLOW_MAIL_FROM: Email.optional(),
  CLAIMFLOW_MAILBOX_PORT: Port.optional(),
  CLAIMFLOW_MAILBOX_HOST: z.string().optional(),
  CLAIMFLOW_MAILBOX_DOMAIN: z.hostname("Give a domain, such as claims.example.com.").toLowerCase().default(
    "claims.localhost",
  ),
  CLAIMFLOW_MAILBOX_CERT: z.string().optional(),
  CLAIMFLOW_MAILBOX_KEY: z.string().optional(),
  CLAIMFLOW_TWILIO_URL: z.url({ protocol: /^https?$/, error: "Give the API's address." }).optional(),
  CLAIMFLOW_ALLOW_PRIVATE: z.string().optional(),
  CLAIMFLOW_METRICS_TOKEN: z.string().optional(),
  CLAIMFLOW_DATA: z.string().default("./data"),
  CLAIMFLOW_URL: z.url({ protocol: /^https?$/, error: "Give an address such as https://claims.example.com." })
    .optional(),
  CLAIMFLOW_READERS: z.coerce.number("Give a number.").int().min(1).max(64).optional(),
});

const LLM_URL = "Give the provider's HTTPS address, or an HTTP one on this machine.";
const LLM_MODEL = "Give the model's name.";

/** There is no default address: people's files go only where the operator has said. */
const Llm = z.object({
  CLAIMFLOW_LLM_PROVIDER: z.enum(["anthropic", "openai"], "Give anthropic or openai."),
  CLAIMFLOW_LLM_URL: z.url(LLM_URL)
    .regex(/^(https:\/\/[^/@?#]+|http:\/\/(localhost|127\.0\.0\.1)(:\d+)?)(\/[^?#]*)?$/, LLM_URL),
  CLAIMFLOW_LLM_KEY: z.string().regex(/^[!-~]+$/, "Give the key alone, with no spaces.").optional(),
  CLAIMFLOW_LLM_MODEL: z.string(LLM_MODEL).regex(/^[!-~]{1,120}$/, LLM_MODEL),
}).refine((given) => given.CLAIMFLOW_LLM_KEY || given.CLAIMFLOW_LLM_PROVIDER !== "anthropic", {
  path: ["CLAIMFLOW_LLM_KEY"],
  error: "Give the provider's key.",
}).transform((given): LlmSettings => ({
  provider: given.CLAIMFLOW_LLM_PROVIDER,
  url: given.CLAIMFLOW_LLM_URL.replace(/\/+$/, ""),
  key: given.CLAIMFLOW_LLM_KEY,
  model: given.CLAIMFLOW_LLM_MODEL,
}));

/** A server on this machine is spoken to in the clear, and any other over TLS, unless `?security=` says otherwise. */
function smtpFrom(address: string, from?: string): Config["smtp"] {
  if (!from) throw invalidField("CLAIMFLOW_MAIL_FROM", "CLAIMFLOW_MAIL_FROM: Give the address that mail is sent from.");
  const { protocol, hostname, port, username, password, searchParams } = new URL(address);
  const usual = protocol === "smtps:" ? "tls" : ["localhost", "127.0.0.1"].includes(hostname) ? "none" : "starttls";
  return parse(CONNECTION_SETTINGS.smtp, {
    ...{
      host: hostname,
      port: port || (usual === "tls" ? 465 : 587),
      security: searchParams.get("security") ?? usual,
      from,
    },
    ...username && { user: decodeURIComponent(username), password: decodeURIComponent(password) },
  });
}

/** The address at which people reach the server. */
export function addressOf({ publicUrl, host, port }: Config): string {
  const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : host;
  return publicUrl ?? `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

/** Reads the settings from environment variables. An empty variable counts as not set. */
export function readConfig(environment: Record<string, string>): Config {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const settings = parse(Settings, given);
  const { CLAIMFLOW_PHONE_PORT: phonePort, CLAIMFLOW_PLATE_URL: url, CLAIMFLOW_PLATE_VIN_PATH: vinPath } = settings;
  const [name, value] = settings.CLAIMFLOW_PLATE_HEADER?.split(/: *(.*)/) ?? [];
  return {
    host: settings.HOST,
    port: settings.PORT,
    dataFolder: resolve(settings.CLAIMFLOW_DATA),
    publicUrl: settings.CLAIMFLOW_URL && new URL(settings.CLAIMFLOW_URL).origin,
    readers: settings.CLAIMFLOW_READERS,
    timestamps: settings.CLAIMFLOW_TSA_URL
      ? { url: settings.CLAIMFLOW_TSA_URL, rootsFile: settings.CLAIMFLOW_TSA_ROOTS ?? "" }
      : undefined,
    geocoderUrl: settings.CLAIMFLOW_GEOCODER_URL,
    phones: phonePort === undefined ? undefined : { host: settings.CLAIMFLOW_PHONE_HOST, port: phonePort },
    plateProvider: url ? { url, vinPath, header: name && value ? [name, value] : undefined } : undefined,
    smtp: settings.CLAIMFLOW_SMTP_URL ? smtpFrom(settings.CLAIMFLOW_SMTP_URL, settings.CLAIMFLOW_MAIL_FROM) : undefined,
    mailbox: settings.CLAIMFLOW_MAILBOX_PORT === undefined ? undefined : {
      host: settings.CLAIMFLOW_MAILBOX_HOST ?? settings.HOST,
      port: settings.CLAIMFLOW_MAILBOX_PORT,
      domain: settings.CLAIMFLOW_MAILBOX_DOMAIN,
      certFile: settings.CLAIMFLOW_MAILBOX_CERT,
      keyFile: settings.CLAIMFLOW_MAILBOX_KEY,
    },
    twilioUrl: settings.CLAIMFLOW_TWILIO_URL && new URL(settings.CLAIMFLOW_TWILIO_URL).origin,
    allowPrivate: settings.CLAIMFLOW_ALLOW_PRIVATE?.toLowerCase().split(/[\s,]+/),
    metricsToken: settings.CLAIMFLOW_METRICS_TOKEN,
    llm: given.CLAIMFLOW_LLM_PROVIDER ? parse(Llm, given) : undefined,
  };
}
