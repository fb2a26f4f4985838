import type { JSX } from "preact";
import { Badge, type Tone } from "../../../components/Badge.tsx";
import { PostButton } from "../../../components/Button.tsx";
import { formatInstant, type Regional } from "../../../domain/format.ts";
import { type RulesetKind, RULESETS } from "../../../domain/rulesets/kinds.ts";
import { type Rollout, VERSION_STATES, type VersionState } from "../../../domain/rulesets/rollout.ts";
import type { VersionView } from "../../../domain/rulesets/views.ts";

const TONES: Partial<Record<VersionState, Tone>> = { active: "good", trial: "warn", scheduled: "info" };

/** When a version applies and to whom, where that is not at once and to everyone. */
export function describeRollout(
  kind: RulesetKind,
  { startsAt, endsAt, percent, openClaims }: Rollout,
  region: Regional,
): string {
  return [
    startsAt && `from ${formatInstant(startsAt, region)}`,
    endsAt && `until ${formatInstant(endsAt, region)}`,
    percent && `for ${percent}% of ${RULESETS[kind].perMember ? "people" : "claims"}`,
    openClaims === false && "new claims only",
  ].filter(Boolean).join(", ");
}

export function Versions(
  { kind, versions, region, canPublish }: {
    kind: RulesetKind;
    versions: VersionView[];
    region: Regional;
    canPublish: boolean;
  },
): JSX.Element {
  const undoable = versions.find(({ state }) => state === "trial") ??
    versions.find(({ state, version }) => state === "active" && version > 1);
  return (
    <ul class="divided">
      {versions.map((row) => {
        const { version, state, note, publishedBy, approvedBy, publishedAt, startsAt } = row;
        const rollout = state !== "cancelled" &&
          describeRollout(kind, { ...row, startsAt: startsAt > publishedAt ? startsAt : null }, region);
        const act = (intent: string, label: string): JSX.Element => (
          <PostButton compact action={`/admin/rules/${kind}`} values={{ intent, version }}>{label}</PostButton>
        );
        return (
          <li key={version} class="row">
            <a href={`/admin/rules/${kind}?version=${version}`}>Version {version}</a>
            {state !== "past" && <Badge tone={TONES[state]}>{VERSION_STATES[state]}</Badge>}
            <div class="grow prose" style={{ flexBasis: "12rem" }}>
              {note}
              <p class="quiet small">
                {[publishedBy, approvedBy && `approved by ${approvedBy}`, formatInstant(publishedAt, region), rollout]
                  .filter(Boolean).join(", ")}
              </p>
            </div>
            {canPublish && state === "scheduled" && act("cancel", "Cancel it")}
            {canPublish && row === undoable && state === "trial" && act("promote", "Give it to all")}
            {canPublish && row === undoable && act("roll-back", "Roll back")}
          </li>
        );
      })}
    </ul>
  );
}
