import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Badge } from "../../components/Badge.tsx";
import { Notice } from "../../components/Notice.tsx";
import { summarize } from "../../domain/claims/summary.ts";
import { CLAIM_STATUSES, LINES } from "../../domain/claims/terms.ts";
import { formatInstant } from "../../domain/format.ts";
import { useDrop } from "../evidence/use-drop.ts";
import { CustodyCard } from "./workspace/custody/CustodyCard.tsx";
import { createDesk, type Desk, type DeskProps } from "./workspace/desk.ts";
import { EvidencePane } from "./workspace/EvidencePane.tsx";
import { FactList } from "./workspace/FactList.tsx";
import { Handling } from "./workspace/Handling.tsx";
import { Levels } from "./workspace/Levels.tsx";
import { DuplicateNotice, Progress, Toast } from "./workspace/Notices.tsx";
import { PolicyCard } from "./workspace/PolicyCard.tsx";
import { Tasks } from "./workspace/Tasks.tsx";
import { Timeline } from "./workspace/Timeline.tsx";

function Heading({ desk }: { desk: Desk }): JSX.Element {
  const [claim, { region }] = [desk.claim.value, desk.setting];
  const { insured, cause, lossDate } = summarize(claim, region.locale);
  const loss = [cause, lossDate].filter(Boolean).join(" on ");
  const about = [insured, claim.line && LINES[claim.line], loss, `Reported ${formatInstant(claim.reportedAt, region)}`];
  return (
    <div class="row spread">
      <div>
        <div class="row">
          <h1>{claim.number}</h1>
          <Badge tone={claim.status === "submitted" ? "neutral" : "info"}>{CLAIM_STATUSES[claim.status]}</Badge>
        </div>
        <p class="quiet">{about.filter(Boolean).join(" · ")}</p>
      </div>
      <Progress desk={desk} />
    </div>
  );
}

/** One claim: evidence on the left; facts, gaps, policy, tasks and timeline on the right. It keeps itself up to date. */
export function ClaimWorkspace(props: DeskProps): JSX.Element {
  const desk = useMemo(() => createDesk(props), []);
  const { id, status, mergedInto, duplicates, policyMatch, gaps, can } = desk.claim.value;
  const dragging = useDrop(can.add ? desk.addFiles : undefined);
  useEffect(desk.follow, [id]);
  useEffect(() => props.field && desk.open(props.field), []);

  if (mergedInto) {
    return (
      <>
        <Heading desk={desk} />
        <Notice>
          This report was about the same loss as {mergedInto}, and is now part of that claim. Nothing was lost.
        </Notice>
      </>
    );
  }
  const read = status !== "submitted";
  return (
    <>
      <Heading desk={desk} />
      {duplicates.map((flag) => <DuplicateNotice key={flag.claimId} desk={desk} flag={flag} />)}
      {can.inspect && <Handling desk={desk} />}
      {!can.inspect && read && gaps.length > 0 && (
        <Notice>
          <p>
            <strong>We still need some details.</strong> {gaps.map(({ message }) => message).join(" ")}
          </p>
          <p>
            <a href={`/intake?claim=${desk.claim.value.number}`}>Send them to us</a>
          </p>
        </Notice>
      )}
      <div class="workspace" data-dragging={dragging.value}>
        <EvidencePane desk={desk} />
        <div class="stack">
          <FactList desk={desk} />
          {can.inspect && read && <Levels desk={desk} />}
          {policyMatch && read && <PolicyCard desk={desk} match={policyMatch} />}
          {can.inspect && read && <Tasks desk={desk} />}
          {can.inspect && <CustodyCard desk={desk} />}
          {can.inspect && <Timeline desk={desk} />}
        </div>
      </div>
      <Toast desk={desk} />
    </>
  );
}
