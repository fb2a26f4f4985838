import { useSignal } from "@preact/signals";
import { Eye, Share2 } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../../../components/Badge.tsx";
import { Button, LinkButton } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import { Sheet } from "../../../../components/Sheet.tsx";
import { SHARE_STATES, ShareLink, type ShareVisit } from "../../../../domain/access/shares.ts";
import { counted, formatInstant } from "../../../../domain/format.ts";
import { CopyText } from "../../../shell/CopyText.tsx";
import type { Desk } from "../desk.ts";
import { useList } from "../use-loaded.ts";
import { ShareSheet } from "./ShareSheet.tsx";

function Visits({ desk, link, onClose }: { desk: Desk; link: ShareLink; onClose(): void }): JSX.Element {
  const visits = useList<ShareVisit>(desk, `shares/${link.id}/visits?limit=200`);
  return (
    <Sheet title="Access log" onClose={onClose}>
      {visits?.length === 0 && <p class="quiet">Nobody has opened this link.</p>}
      <ol class="timeline">
        {visits?.map(({ at, summary, client }, place) => (
          <li key={place}>
            <p class="prose">{summary}</p>
            <p class="quiet small">{formatInstant(at, desk.setting.region)}, from {client}</p>
          </li>
        ))}
      </ol>
    </Sheet>
  );
}

/** The claim's links for vendors and counsel. */
export function ShareLinks({ desk }: { desk: Desk }): JSX.Element {
  const [making, made, logged] = [
    useSignal(false),
    useSignal<ShareLink | undefined>(undefined),
    useSignal<ShareLink | undefined>(undefined),
  ];
  const [{ id, can }, links] = [desk.claim.value, useList<ShareLink>(desk, "shares")];
  const aside = (
    <div class="row">
      {can.seeAs && (
        <LinkButton compact look="plain" icon={Eye} href={`/claims/${id}/see-as`}>See as a colleague</LinkButton>
      )}
      {can.share && <Button compact icon={Share2} onClick={() => (making.value = true)}>Share outside</Button>}
    </div>
  );
  return (
    <Card title="Share links" flush aside={aside}>
      {made.value?.url && (
        <div class="padded">
          <Notice tone="good">
            <p class="prose">
              It is emailed to {made.value.email}, as each code will be. With no mail server, both wait in your outbox.
            </p>
            <CopyText label="Share link" text={made.value.url} />
          </Notice>
        </div>
      )}
      {links?.length === 0 && (
        <p class="padded quiet">A repairer or counsel can get a watermarked view of what they need, for a set time.</p>
      )}
      <ul class="divided">
        {links?.map((link) => (
          <li key={link.id} class="row">
            <div class="grow prose" style={{ flexBasis: "14rem" }}>
              <strong>{link.recipient}</strong>{" "}
              <Badge tone={link.state === "active" ? "good" : "neutral"}>{SHARE_STATES[link.state]}</Badge>
              <p class="quiet small">
                {[
                  link.email,
                  link.purpose,
                  link.template,
                  counted(link.evidenceIds.length, "file"),
                  `until ${formatInstant(link.expiresAt, desk.setting.region)}`,
                ].join(" · ")}
              </p>
            </div>
            <Button compact look="plain" onClick={() => (logged.value = link)}>Access log</Button>
            {can.share && link.state === "active" && (
              <Button
                compact
                look="danger"
                onClick={() =>
                  desk.change("DELETE", `/claims/${id}/shares/${link.id}`).then(() => (made.value = undefined))}
              >
                Revoke
              </Button>
            )}
          </li>
        ))}
      </ul>
      {making.value && (
        <ShareSheet desk={desk} onMade={(link) => (made.value = link)} onClose={() => (making.value = false)} />
      )}
      {logged.value && <Visits desk={desk} link={logged.value} onClose={() => (logged.value = undefined)} />}
    </Card>
  );
}
