import { z } from "zod";
import { keysOf } from "../keys.ts";
import { NOTICES, PLACEHOLDERS } from "../messaging/notices.ts";
import { keyOf, line, prose } from "../parse.ts";
import type { Outline } from "./outline.ts";

const KNOWN = `Use only these between braces: ${keysOf(PLACEHOLDERS).join(", ")}.`;
const usesKnown = (text: string): boolean =>
  [...text.matchAll(/\{(\w*)\}/g)].every(([, name = ""]) => Object.hasOwn(PLACEHOLDERS, name));

const Notice = z.object({
  enabled: z.boolean(),
  subject: line(150).refine(usesKnown, KNOWN),
  body: prose(2000).refine(usesKnown, KNOWN),
});

export const Notices = z.object({ notices: z.record(keyOf(NOTICES), Notice) }).meta({ id: "NoticeRules" });
export type Notices = z.infer<typeof Notices>;

const notice = (subject: string, news: string): z.infer<typeof Notice> => ({
  enabled: true,
  subject,
  body: `Hello {name},\n\n${news}\n\n{company}`,
});

export const DEFAULT_NOTICES: Notices = {
  notices: {
    received: notice("We have your claim", "Your claim {number} is under review. We will tell you of each change."),
    approved: notice("Your claim is approved", "Your claim {number} is approved for {amount}."),
    rejected: notice(
      "Our decision on your claim",
      "We are not able to pay your claim {number}.\n\n{reason}\n\nIf you disagree or know more, please tell us.",
    ),
    closed: notice("Your claim is closed", "Your claim {number} is now closed."),
    cancelled: notice(
      "Your claim is cancelled",
      "Your claim {number} is cancelled. If that is a surprise, please tell us.",
    ),
    reopened: notice("Your claim is open again", "We are looking at your claim {number} again."),
    note: notice("A message about your claim", "{note}"),
    consent: notice("Your consent", "{note}\n\nYou can agree, renew or refuse on the page of your claim {number}."),
    invited: notice("Follow your claim", "You can follow claim {number} and send us documents online."),
  },
};

export function outlineNotices({ notices }: Notices): Outline {
  return keysOf(NOTICES).map((key) => {
    const { enabled, subject, body } = notices[key];
    return [NOTICES[key], `${enabled ? "" : "Not sent. "}${subject}: ${body}`];
  });
}
