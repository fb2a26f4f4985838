import { Buffer } from "node:buffer";
import nodemailer from "nodemailer";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { eventually } from "./client.ts";

/** A real SMTP server on a free port of this machine. It keeps what it takes, and refuses mail to `gone@`. */
export async function startMailServer() {
  const mails = [];
  const server = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith("gone@") ? Object.assign(new Error("No such user"), { responseCode: 550 }) : undefined),
    async onData(stream, { envelope }, done) {
      const mail = await PostalMime.parse(Buffer.concat(await Array.fromAsync(stream)));
      mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
      done();
    },
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    mails,
    settings: {
      host: "127.0.0.1",
      port: server.server.address().port,
      security: "none",
      from: "claims@insurer.example",
    },
    mailTo: (address, subject) =>
      eventually(
        () => mails.find((mail) => mail.recipients.includes(address) && subject.test(mail.subject)),
        `mail to ${address} about ${subject}`,
      ),
    close: () => new Promise((closed) => server.close(closed)),
  };
}

export const sendMail = (port, mail) => nodemailer.createTransport({ host: "127.0.0.1", port }).sendMail(mail);

/** An HTTP server on a free port of this machine. It keeps each request, with the status that `answer` gave it. */
export function startReceiver() {
  const receiver = { requests: [], answer: () => new Response("ok") };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname: path } = new URL(request.url);
    const call = { path, headers: Object.fromEntries(request.headers), body: await request.text() };
    const response = await receiver.answer(call);
    receiver.requests.push({ ...call, status: response.status });
    return response;
  });
  return Object.assign(receiver, { url: `http://127.0.0.1:${server.addr.port}`, close: () => server.shutdown() });
}
