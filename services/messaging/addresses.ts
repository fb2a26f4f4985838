import type { Tenant } from "../../db/schema/access.ts";
import type { Platform } from "../context.ts";

const proofFor = ({ vault }: Platform, claimId: string): string => vault.derive(`reply ${claimId}`).slice(0, 16);

/** Where a workspace takes loss reports, if the operator runs a mailbox. */
export function mailboxOf({ mail }: Platform, { slug }: Tenant): string | undefined {
  return mail.domain && `${slug}@${mail.domain}`;
}

/** Mail to this address joins the claim. Knowing a claim's id is not enough to make it. */
export function replyAddress(platform: Platform, claimId: string): string | undefined {
  return platform.mail.domain && `reply+${claimId}.${proofFor(platform, claimId)}@${platform.mail.domain}`;
}

/** What an address of ours stands for. */
export function readAddress(platform: Platform, address: string): { slug: string } | { claimId: string } | undefined {
  const [, box = "", tag, domain] = address.toLowerCase().match(/^([^+@]+)(?:\+([^@]*))?@([^@]+)$/) ?? [];
  if (!domain || domain !== platform.mail.domain) return undefined;
  const [claimId = "", proof] = tag?.split(".") ?? [];
  return box === "reply" && proof === proofFor(platform, claimId) ? { claimId } : { slug: box };
}
