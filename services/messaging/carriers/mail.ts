import nodemailer from "nodemailer";
import { Buffer } from "node:buffer";
import { readableOn } from "../../../domain/access/colours.ts";
import type { Settings } from "../../../domain/messaging/connections.ts";
import { asHtml, asPlainText } from "../../../domain/messaging/formats.ts";
import type { Context } from "../../context.ts";
import { loadRuleset } from "../../rulesets/rulesets.ts";
import { replyAddress } from "../addresses.ts";
import { activeConnection } from "../connection-store.ts";
import type { Carrier } from "./carrier.ts";

const TIMEOUT_MS = 20_000;

/** The workspace's own server, which is checked like any address that it gives, or else the operator's. */
async function serverFor(ctx: Context): Promise<Settings["smtp"] & { address: string } | undefined> {
  const own = (await activeConnection(ctx, "smtp"))?.settings;
  if (!own) return ctx.mail.smtp && { ...ctx.mail.smtp, address: ctx.mail.smtp.host };
  return { ...own, address: await ctx.outbound.resolve(own.host, own.security === "none" ? "plain" : "encrypted") };
}

export const carryMail: Carrier = async (ctx, { message, letter, files, claim }) => {
  const server = await serverFor(ctx);
  if (!server) return { status: "waiting", detail: "No mail server is set up." };
  const { address, host, port, security, user, password, from } = server;
  const transport = nodemailer.createTransport({
    ...{ host: address, port, tls: { servername: /[a-z]$/i.test(host) ? host : undefined } },
    ...{ secure: security === "tls", requireTLS: security === "starttls", ignoreTLS: security === "none" },
    ...{ connectionTimeout: TIMEOUT_MS, greetingTimeout: TIMEOUT_MS, socketTimeout: 3 * TIMEOUT_MS },
    auth: user ? { user, pass: password } : undefined,
  });
  const { colour } = (await loadRuleset(ctx, "branding")).document;
  try {
    const { response } = await transport.sendMail({
      from: { name: letter.company, address: from },
      to: { name: message.name, address: message.address },
      replyTo: claim && message.purpose !== "notification" ? replyAddress(ctx, claim.id) : undefined,
      messageId: `<${message.id}@${from.split("@").at(-1)}>`,
      // RFC 3834: an out-of-office reply is not sent to this.
      headers: message.purpose === "direct" ? {} : { "Auto-Submitted": "auto-generated" },
      subject: letter.subject,
      text: asPlainText(letter),
      html: asHtml(letter, readableOn(colour ?? "#0f6b66", ["#ffffff"])),
      attachments: files.map(({ name, mediaType, bytes }) => ({
        filename: name,
        contentType: mediaType,
        content: Buffer.from(bytes),
      })),
    });
    return { status: "sent", detail: `The mail server took it: ${response}` };
  } catch (error) {
    // A refused sign-in is mended by an admin, and the message should still go then.
    const refused = error instanceof Error && "responseCode" in error && Number(error.responseCode) >= 500 &&
      "code" in error && error.code !== "EAUTH";
    if (refused) return { status: "failed", detail: error.message };
    throw error;
  } finally {
    transport.close();
  }
};
