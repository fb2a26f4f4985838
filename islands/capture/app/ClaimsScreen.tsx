import { useSignal } from "@preact/signals";
import { FolderOpen, Plus } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { Empty } from "../../../components/Card.tsx";
import type { HeldClaim } from "../../../domain/capture/held-claim.ts";
import { textOf } from "../../../domain/claims/known-facts.ts";
import { plainWords } from "../../../domain/facts/agreement.ts";
import { displayValue } from "../../../domain/facts/display.ts";
import { Frame } from "./Frame.tsx";
import { claimName, claimTitle, type ScreenProps } from "./screen.ts";

const PAGE = 40;

function fits(claim: HeldClaim, query: string): boolean {
  const text = plainWords([claimName(claim), ...Object.values(claim.facts).map(({ value }) => value)].join(" ")).join(
    " ",
  );
  return plainWords(query).every((word) => text.includes(word));
}

function ClaimLink({ claim, locale }: { claim: HeldClaim; locale: string }): JSX.Element {
  const { key, facts: { causeOfLoss }, gaps, records } = claim;
  const [unsent, refused] = [
    records.filter(({ state }) => state !== "synced"),
    records.some(({ state }) => state === "refused"),
  ];
  const about = [
    claimTitle(claim) !== claimName(claim) && claimName(claim),
    causeOfLoss && displayValue("causeOfLoss", causeOfLoss, locale),
  ];
  return (
    <a class="card claim-link" href={`#/claims/${key}`}>
      <strong>{claimTitle(claim)}</strong>
      <span class="quiet small">{about.filter(Boolean).join(" · ")}</span>
      <span class="clip">{textOf(claim.facts, "lossLocation")}</span>
      <span class="row">
        {gaps.length > 0
          ? <Badge tone="warn">{gaps.length} still needed</Badge>
          : <Badge tone="good">Nothing missing</Badge>}
        {unsent.length > 0 && (
          <Badge tone={refused ? "bad" : "info"}>{refused ? "Needs review" : `${unsent.length} to send`}</Badge>
        )}
      </span>
    </a>
  );
}

export function ClaimsScreen({ field, profile }: ScreenProps): JSX.Element {
  const query = useSignal("");
  const shown = useSignal(PAGE);
  const claims = field.claimKeys(profile).map((key) => field.claim(profile, key));
  const found = claims.filter((claim) => fits(claim, query.value));
  const start = (
    <Button look="primary" icon={Plus} onClick={() => location.assign(`#/claims/${crypto.randomUUID()}`)}>
      New claim
    </Button>
  );
  return (
    <Frame field={field} profile={profile} title="Claims" actions={start}>
      {claims.length > 3 && (
        <input
          type="search"
          aria-label="Search your claims"
          placeholder="Search your claims"
          onInput={({ currentTarget }) => (query.value = currentTarget.value)}
        />
      )}
      {found.length === 0 && (
        <Empty
          icon={FolderOpen}
          title={query.value ? "No claim fits" : "No claims here yet"}
          text="Claims that are assigned to you appear here. You can start one with no signal."
        />
      )}
      <ul class="stack tight">
        {found.slice(0, shown.value).map((claim) => (
          <li key={claim.key}>
            <ClaimLink claim={claim} locale={profile.workspace.locale} />
          </li>
        ))}
      </ul>
      {found.length > shown.value && <Button onClick={() => (shown.value += PAGE)}>Show more</Button>}
    </Frame>
  );
}
