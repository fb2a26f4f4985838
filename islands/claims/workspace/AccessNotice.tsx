import type { JSX } from "preact";
import { Notice } from "../../../components/Notice.tsx";
import { isShown, subjectName, SUBJECTS } from "../../../domain/access/subjects.ts";
import { counted, formatInstant, inSentence, listed } from "../../../domain/format.ts";
import { sentences } from "../../../domain/rulesets/outline.ts";
import type { Desk } from "./desk.ts";

/** Says when temporary access ends and what the role keeps back, with the way to ask for more. */
export function AccessNotice({ desk }: { desk: Desk }): JSX.Element | null {
  const { id, limits, withheldFiles, accessEndsAt, can } = desk.claim.value;
  const concealed = SUBJECTS.filter((subject) => !isShown(limits[subject] ?? "edit")).map((subject) =>
    inSentence(subjectName(subject))
  );
  if (withheldFiles > 0 && limits.files !== "hide") concealed.push(counted(withheldFiles, "file"));
  if (!accessEndsAt && concealed.length === 0 && can.work) return null;
  const wanted = {
    claimId: id,
    ...concealed.length > 0 ? { permission: "claim.inspect", unmask: "on" } : { permission: "claim.edit" },
  };
  return (
    <Notice tone={accessEndsAt ? "warn" : "neutral"}>
      <p>
        {sentences(
          accessEndsAt && `Your temporary access ends on ${formatInstant(accessEndsAt, desk.setting.region)}.`,
          concealed.length > 0 && `Your role or purpose keeps back ${listed(concealed)}.`,
          !can.work && "You cannot work this claim.",
        )}{" "}
        {(concealed.length > 0 || !can.work) && (
          <a href={`/access/new?${new URLSearchParams(Object.entries(wanted))}`}>Ask for temporary access</a>
        )}
      </p>
    </Notice>
  );
}
