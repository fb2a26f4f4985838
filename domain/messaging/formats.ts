/** A message as it leaves. */
export interface Letter {
  company: string;
  /** With the claim's number in front, if it is about one. */
  subject: string;
  body: string;
  link?: { url: string; label: string };
}

const TEXT_LIMIT = 1600;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const escaped = (text: string): string => text.replace(/[&<>"]/g, (char) => ENTITIES[char] ?? char);
const linkLine = ({ link }: Letter): string => (link ? `\n\n${link.label}: ${link.url}` : "");

export function asPlainText(letter: Letter): string {
  return letter.body + linkLine(letter);
}

/** Twilio refuses a longer text, so the words are cut, and never the link. */
export function asTextMessage(letter: Letter): string {
  const [{ company, body }, link] = [letter, linkLine(letter)];
  const [words, room] = [body.includes(company) ? body : `${company}: ${body}`, TEXT_LIMIT - link.length];
  return (words.length > room ? `${words.slice(0, room - 1).toWellFormed()}…` : words) + link;
}

/** `colour` is one that white can be read on. */
export function asHtml({ company, body, link }: Letter, colour: string): string {
  const button = `background:${colour};color:#fff;padding:10px 16px;border-radius:6px;text-decoration:none`;
  return [
    `<!doctype html><html lang="en"><body style="font:15px/1.5 system-ui,sans-serif;color:#172026;max-width:36em">`,
    `<p style="font-weight:700;color:${colour}">${escaped(company)}</p>`,
    ...body.split(/\n{2,}/).map((paragraph) => `<p>${escaped(paragraph).replaceAll("\n", "<br>")}</p>`),
    link
      ? `<p style="margin:24px 0"><a href="${escaped(link.url)}" style="${button}">${escaped(link.label)}</a></p>`
      : "",
    "</body></html>",
  ].join("\n");
}

/** With `&`, `<` and `>` escaped, no text can mention a channel or pose as a link. */
export function asSlackMessage({ subject, link }: Letter): object {
  const text = subject.replace(/[&<>]/g, escaped);
  return {
    text,
    mrkdwn: false,
    blocks: [
      { type: "section", text: { type: "plain_text", text, emoji: false } },
      ...link ? [{ type: "context", elements: [{ type: "mrkdwn", text: `<${link.url}|${link.label}>` }] }] : [],
    ],
  };
}

/** An Adaptive Card. A `TextRun`, unlike a `TextBlock`, is not read as Markdown. */
export function asTeamsMessage({ subject, link }: Letter): object {
  const content = {
    type: "AdaptiveCard",
    version: "1.4",
    body: [{ type: "RichTextBlock", inlines: [{ type: "TextRun", text: subject }] }],
    actions: link ? [{ type: "Action.OpenUrl", title: link.label, url: link.url }] : [],
  };
  return { type: "message", attachments: [{ contentType: "application/vnd.microsoft.card.adaptive", content }] };
}
