import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Notice } from "../../components/Notice.tsx";
import { Tabs } from "../../components/Paging.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { summarize } from "../../domain/claims/summary.ts";
import { CLAIM_STATUSES } from "../../domain/claims/terms.ts";
import { ClaimView } from "../../domain/claims/views.ts";
import { formatInstant } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import { needsForm } from "../../domain/work/labels.ts";
import { useDrop } from "../evidence/use-drop.ts";
import { AccessNotice } from "./workspace/AccessNotice.tsx";
import { CustodyCard } from "./workspace/custody/CustodyCard.tsx";
import { createDesk, type Desk, type DeskProps } from "./workspace/desk.ts";
import { EvidencePane } from "./workspace/EvidencePane.tsx";
import { FactList } from "./workspace/FactList.tsx";
import { Handling } from "./workspace/Handling.tsx";
import { Levels } from "./workspace/Levels.tsx";
import { Moves } from "./workspace/Moves.tsx";
import { DuplicateNotice, Progress, Toast } from "./workspace/Notices.tsx";
import { Correspondence } from "./workspace/people/Correspondence.tsx";
import { Notes } from "./workspace/people/Notes.tsx";
import { PolicyCard } from "./workspace/PolicyCard.tsx";
import { Privacy } from "./workspace/privacy/Privacy.tsx";
import { MaskNotice } from "./workspace/privacy/Reveal.tsx";
import { Estimates } from "./workspace/settlement/Estimates.tsx";
import { Excerpts } from "./workspace/settlement/Excerpts.tsx";
import { Financials } from "./workspace/settlement/Financials.tsx";
import { ShareLinks } from "./workspace/sharing/ShareLinks.tsx";
import { Timeline } from "./workspace/Timeline.tsx";
import { Tasks } from "./workspace/work/Tasks.tsx";
import { Workflow } from "./workspace/work/Workflow.tsx";

function Heading({ desk }: { desk: Desk }): JSX.Element {
  const [claim, { region }] = [desk.claim.value, desk.setting];
  const { insured, cause, lossDate, type } = summarize(claim, region.locale);
  const about = [
    insured,
    type,
    [cause, lossDate].filter(Boolean).join(" on "),
    `Reported ${formatInstant(claim.reportedAt, region)}`,
  ];
  return (
    <div class="row spread">
      <div>
        <div class="row">
          <h1>{claim.number}</h1>
          <StatusBadge status={claim.status} />
        </div>
        <p class="quiet">{about.filter(Boolean).join(" · ")}</p>
      </div>
      <Progress desk={desk} />
      <Moves desk={desk} />
    </div>
  );
}

/** Evidence on the left; facts, gaps, policy, tasks and timeline on the right. */
function Overview({ desk }: { desk: Desk }): JSX.Element {
  const { status, policyMatch, can } = desk.claim.value;
  const [dragging, read] = [useDrop(can.add ? desk.addFiles : undefined), status !== "submitted"];
  return (
    <div class="workspace" data-dragging={dragging.value}>
      <EvidencePane desk={desk} />
      <div class="stack">
        <FactList desk={desk} />
        {read && <Levels desk={desk} />}
        {policyMatch && read && <PolicyCard desk={desk} match={policyMatch} />}
        {read && <Tasks desk={desk} />}
        {can.originals && <CustodyCard desk={desk} />}
        <Timeline desk={desk} />
      </div>
    </div>
  );
}

function Settlement({ desk }: { desk: Desk }): JSX.Element {
  const { financials } = desk.claim.value;
  return (
    <>
      {financials && <Financials desk={desk} figures={financials} />}
      <Estimates desk={desk} />
      <Excerpts desk={desk} />
    </>
  );
}

const PANELS = {
  overview: { name: "Overview", Panel: Overview },
  workflow: { name: "Workflow", Panel: Workflow },
  settlement: { name: "Settlement", Panel: Settlement },
  messages: { name: "Parties and messages", Panel: Correspondence },
  notes: { name: "Notes", Panel: Notes },
  sharing: { name: "Sharing", Panel: ShareLinks },
  privacy: { name: "Privacy", Panel: Privacy },
};

function isOffered({ limits }: ClaimView, panel: keyof typeof PANELS): boolean {
  return panel === "messages"
    ? limits.parties !== "hide"
    : (panel !== "settlement" && panel !== "notes") || limits[panel] !== "hide";
}

/** The panel that the address names after its `#`. */
function usePanel(): keyof typeof PANELS {
  const hash = useSignal("");
  useEffect(() => {
    const read = (): void => void (hash.value = location.hash.slice(1));
    read();
    addEventListener("hashchange", read);
    return () => removeEventListener("hashchange", read);
  }, []);
  return keysOf(PANELS).find((key) => key === hash.value) ?? "overview";
}

/** One claim, as the desk works it. It keeps itself up to date. */
export function ClaimWorkspace(props: DeskProps): JSX.Element {
  const [desk, named] = [useMemo(() => createDesk(props), []), usePanel()];
  const current = isOffered(desk.claim.value, named) ? named : "overview";
  const { id, status, mergedInto, duplicates, verdict, tasks, can, limits, masks, erasedAt } = desk.claim.value;
  useEffect(desk.follow, [id]);
  useEffect(() => {
    if (props.field) desk.open(props.field);
    desk.openTask.value = tasks.find((task) =>
      task.id === props.taskId && task.status === "open" && can.work && needsForm(task)
    )?.id;
  }, []);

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
  const { Panel } = PANELS[current];
  return (
    <>
      <Heading desk={desk} />
      {status === "draft" && (
        <Notice tone="warn">This is a draft. It is not routed, and nobody is told of it, until it is submitted.</Notice>
      )}
      {verdict && (
        <Notice tone="neutral">
          <p class="prose">
            {CLAIM_STATUSES[verdict.status]} by {verdict.by}, {formatInstant(verdict.at, desk.setting.region)}.{" "}
            {verdict.reason}
          </p>
        </Notice>
      )}
      {can.edit && duplicates.map((flag) => <DuplicateNotice key={flag.claimId} desk={desk} flag={flag} />)}
      {erasedAt && (
        <Notice>This claim's personal data was erased on {formatInstant(erasedAt, desk.setting.region)}.</Notice>
      )}
      <AccessNotice desk={desk} />
      <MaskNotice desk={desk} quiet={current !== "overview"} />
      <Handling desk={desk} />
      <Tabs
        label="Parts of the claim"
        tabs={keysOf(PANELS).filter((key) => isOffered(desk.claim.value, key)).map((key) => ({
          name: PANELS[key].name,
          href: `#${key}`,
          current: key === current,
        }))}
      />
      {/* What a panel has loaded must go when the actor may no longer see it. */}
      <Panel key={JSON.stringify([limits, masks])} desk={desk} />
      <Toast desk={desk} />
    </>
  );
}
