import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from "smtp-server";
import type { MailboxSettings } from "../config.ts";
import { LIMITS } from "../domain/evidence/limits.ts";
import { formatBytes } from "../domain/format.ts";
import type { Platform } from "../services/context.ts";
import { findRecipient, MAIL_HEAD_BYTES, receiveMail } from "../services/messaging/receive-mail.ts";

export interface Mailbox {
  port: number;
  close(): Promise<void>;
}

const refusal = (responseCode: number, message: string): Error => Object.assign(new Error(message), { responseCode });

/** Stores a mail for each workspace that it is addressed to. Only then is it acknowledged. */
async function take(platform: Platform, stream: SMTPServerDataStream, { envelope }: SMTPServerSession): Promise<void> {
  const staged = await platform.blobs.stage();
  try {
    let head = Buffer.alloc(0);
    for await (const chunk of stream) {
      if (head.length < MAIL_HEAD_BYTES) head = Buffer.concat([head, chunk]).subarray(0, MAIL_HEAD_BYTES);
      if (!stream.sizeExceeded) await staged.write(chunk);
    }
    if (stream.sizeExceeded) throw refusal(552, `A mail may be at most ${formatBytes(LIMITS.fileBytes)}`);
    const stored = await staged.finish();
    const found = await Promise.all(envelope.rcptTo.map(({ address }) => findRecipient(platform, address)));
    // With both a reply address and the mailbox among its recipients, it is the reply that counts.
    const recipients = found.filter((one) => one !== undefined).sort((a, b) => Number(!a.claimId) - Number(!b.claimId));
    let shelf: string | undefined;
    for (const recipient of recipients) {
      if (shelf) await platform.blobs.put(recipient.ctx.tenant.id, await platform.blobs.read(shelf, stored.sha256));
      else await staged.keep(shelf = recipient.ctx.tenant.id);
      await receiveMail(recipient, stored, head, envelope.mailFrom ? envelope.mailFrom.address : "");
    }
  } finally {
    await staged.discard();
  }
}

/** Listens for mail to `workspace@domain`, and for replies. It relays nothing. */
export async function openMailbox(
  platform: Platform,
  { host, port, certFile, keyFile }: MailboxSettings,
): Promise<Mailbox> {
  /** A fault of ours is a temporary one, so the sender keeps the mail and tries again. */
  const answer = (work: Promise<unknown>, done: (error?: Error) => void): void =>
    void work.then(() => done(), (error) => {
      if (error?.responseCode) return done(error);
      platform.report("A mail was not stored", error);
      done(refusal(451, "It could not be stored. Try again later"));
    });
  const server = new SMTPServer({
    name: platform.mail.domain,
    size: LIMITS.fileBytes,
    maxClients: 50,
    closeTimeout: 3000,
    disableReverseLookup: true,
    ...certFile && keyFile
      ? { cert: readFileSync(certFile), key: readFileSync(keyFile), disabledCommands: ["AUTH"] }
      : { disabledCommands: ["AUTH", "STARTTLS"] },
    onRcptTo({ address }, { envelope }, done): void {
      if (envelope.rcptTo.length >= 20) return done(refusal(452, "Too many recipients"));
      answer(
        findRecipient(platform, address).then((found) =>
          found ?? Promise.reject(refusal(550, "There is no such mailbox"))
        ),
        done,
      );
    },
    onData: (stream, session, done) => answer(take(platform, stream, session), done),
  });
  // After it has begun to listen, errors are those of single connections, which their senders retry.
  await new Promise<void>((listening, failed) => server.on("error", failed).listen(port, host, listening));
  const address = server.server.address();
  return {
    port: address && typeof address === "object" ? address.port : port,
    close: () => new Promise((closed) => server.close(closed)),
  };
}
