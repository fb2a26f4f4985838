import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { readBytes } from "../fixtures/documents.ts";
import { decide, only } from "../fixtures/facts.ts";
import { entity, makeMsg, multipart } from "../fixtures/mail.ts";

const HEADERS = [
  "From: Walt Ferris <walt@mail.example>",
  "Date: Tue, 10 Mar 2026 22:02:00 -0600",
  "Subject: =?utf-8?Q?Caf=C3=A9_car_park?=",
  "Message-ID: <second@mail.example>",
  "References: <zeroth@mail.example> <first@mail.example>",
];
const BODY = "Somebody keyed my truck yesterday.";

describe("reading an email", () => {
  it("gives its headers, and facts anchored in a text that begins with them", async () => {
    const { text, mail, candidates } = await readBytes(entity(HEADERS, BODY));
    assert.equal(text, `${HEADERS[0]}\n${HEADERS[1]}\nSubject: Café car park\n\n${BODY}`);
    assert.deepEqual(mail, {
      from: { name: "Walt Ferris", address: "walt@mail.example" },
      sentAt: "2026-03-10T22:02:00-06:00",
      messageId: "second@mail.example",
      references: ["zeroth@mail.example", "first@mail.example"],
    });
    const date = candidates.find(({ field }) => field === "lossDate");
    const start = text.indexOf("yesterday");
    assert.deepEqual([date?.value, date?.anchor], ["2026-03-09", { start, end: start + 9 }]);
  });

  const forwards = {
    Gmail: `---------- Forwarded message ---------\n${
      HEADERS[0]
    }\nDate: Tue, Mar 10, 2026 at 6:02 PM\nSubject: truck\n\n${BODY}`,
    Outlook: `${HEADERS[0]}\nSent: Tuesday, March 10, 2026 6:02 PM\nTo: Desk\nSubject: truck\n\n${BODY}`,
    "Apple Mail": `> Begin forwarded message:\n>\n> ${HEADERS[0]}\n> Date: 10 March 2026 at 18:02:00 CST\n>\n> ${BODY}`,
    Yahoo: `----- Forwarded Message ----- ${
      HEADERS[0]
    }To: <d@agency.example>Sent: Tuesday, March 10, 2026, 06:02 PM GMT+1Subject: truck\n${BODY}`,
  };
  for (const [client, quoted] of Object.entries(forwards)) {
    it(`takes date and sender from a message that ${client} forwarded`, async () => {
      const outer = [
        "From: Front Desk <desk@agency.example>",
        "Date: Fri, 20 Mar 2026 10:00:00 -0500",
        "Subject: FW: truck",
      ];
      const { candidates } = await readBytes(entity(outer, `Call me on 212-555-0101.\n\n${quoted}`));
      const wanted = {
        lossDate: "2026-03-09",
        insuredName: "Walt Ferris",
        email: "walt@mail.example",
        phone: undefined,
      };
      assert.deepEqual(only(decide(candidates).values, wanted), wanted);
    });
  }

  it("reads an HTML table, and returns inline images and attached messages unopened", async () => {
    const inner = multipart(HEADERS, "mixed", [
      entity(['Content-Disposition: attachment; filename="deep.txt"'], "deep"),
    ]);
    const { candidates, attachments } = await readBytes(multipart(HEADERS, "mixed", [
      multipart([], "related", [
        entity(
          ["Content-Type: text/html"],
          "<table><tr><td><p>Policy</p></td><td><p>HX&#45;40417</p></td></tr></table>",
        ),
        entity(['Content-Type: image/png; name="door.png"', "Content-ID: <door>"], "png"),
      ]),
      entity(["Content-Type: message/rfc822"], inner),
    ]));
    assert.equal(decide(candidates).accepted.policyNumber, "HX-40417");
    assert.deepEqual(attachments?.map(({ name, inline }) => [name, inline]), [["door.png", true], [
      "attachment-2.eml",
      false,
    ]]);
    assert.equal((await readBytes(attachments?.[1]?.bytes ?? "")).attachments?.[0]?.name, "deep.txt");
  });

  it("decodes UTF-7, Cyrillic code pages and raw bytes in an encoded word", async () => {
    const inCharset = (charset: string, body: string): string =>
      entity([
        ...HEADERS,
        `Content-Type: text/plain; charset=${charset}`,
        "Content-Transfer-Encoding: quoted-printable",
      ], body);
    assert.match((await readBytes(inCharset("utf-7", "Zo+AOs- paid +AKM-5"))).text, /Zoë paid £5$/);
    assert.match((await readBytes(inCharset("windows-1251", "=C4=D2=CF"))).text, /ДТП$/);
    const raw = Uint8Array.from(
      entity(["MIME-Version: 1.0", "Subject: =?iso-8859-1?Q?Zoë?="], "."),
      (char) => char.charCodeAt(0),
    );
    assert.equal((await readBytes(raw)).subject, "Zoë");
  });

  it("reads an Outlook message", async () => {
    const message = {
      name: "Walt Ferris",
      address: "walt@mail.example",
      subject: "Truck",
      headers: HEADERS.join("\r\n"),
      body: BODY,
    };
    const reading = await readBytes(makeMsg(message, { name: "quote.txt", content: "Total $900" }));
    assert.deepEqual([reading.kind, reading.subject, reading.mail?.messageId], [
      "email",
      "Truck",
      "second@mail.example",
    ]);
    assert.equal(decide(reading.candidates).accepted.lossDate, "2026-03-09");
    assert.deepEqual(reading.attachments?.map(({ name, bytes }) => [name, new TextDecoder().decode(bytes)]), [[
      "quote.txt",
      "Total $900",
    ]]);
  });

  it("refuses a message nested past the limit", async () => {
    const atDepth = async (mailDepth: number): Promise<unknown> =>
      (await readBytes(entity(HEADERS, BODY), { options: { mailDepth } })).error?.code;
    assert.deepEqual([await atDepth(LIMITS.mailDepth), await atDepth(LIMITS.mailDepth + 1)], [
      undefined,
      "mail_too_deep",
    ]);
  });
});
