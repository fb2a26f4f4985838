import { Camera } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { SourceCrop } from "../../../components/SourceCrop.tsx";
import type { ClaimView } from "../../../domain/claims/views.ts";
import type { Target } from "../../../domain/evidence/reading.ts";
import { agree } from "../../../domain/facts/agreement.ts";
import { type Field, FIELDS } from "../../../domain/facts/fields.ts";
import type { CandidateView } from "../../../domain/facts/views.ts";
import { FactCard } from "../../facts/card/FactCard.tsx";
import { type Desk, mayEdit } from "./desk.ts";

const TARGETS: Partial<Record<Field, Target>> = { vin: "vin", licensePlate: "plate", serialNumber: "serial" };

interface Props {
  desk: Desk;
  field: Field;
  /** The reading that was tapped, which is offered first if it is not the claim's value. */
  tapped?: CandidateView;
  onSaved(claim: ClaimView): void;
  /** Called when a link in the card leads elsewhere on the page. */
  onLeave?(): void;
  children?: ComponentChildren;
}

/** A fact card that knows the claim's files: it links to sources, offers undo, and takes a better photo. */
export function ClaimFact({ desk, field, tapped, onSaved, onLeave, children }: Props): JSX.Element {
  const { id, facts, evidence, can, removedFields } = desk.claim.value;
  const fact = facts.find((one) => one.field === field);
  const fileOf = (candidate?: CandidateView): ClaimView["evidence"][number] | undefined =>
    evidence.find((file) => file.id === candidate?.evidenceId);
  const offered = tapped && !(fact && agree(field, fact, tapped)) ? [tapped] : [];
  const rivals = [
    ...offered,
    ...(fact?.alternatives ?? []).filter((one) => !offered.some((first) => agree(field, first, one))),
  ];

  function source(candidate: CandidateView): ComponentChildren {
    const [file, { anchor }] = [fileOf(candidate), candidate];
    if (!file) return undefined;
    const page = anchor && "page" in anchor && (file.pages?.length ?? 0) > 1 ? `, page ${anchor.page}` : "";
    const go = (): void => {
      desk.show(candidate);
      onLeave?.();
    };
    return (
      <>
        In <a href="#evidence" onClick={go}>{file.name}{page}</a>.
      </>
    );
  }

  function saved(claim: ClaimView): void {
    const now = claim.facts.find((one) => one.field === field);
    const decided = now ? now.origin === "person" : claim.removedFields.includes(field);
    const undo = (): void => void desk.change("POST", `/claims/${claim.id}/facts/${field}/undo`);
    desk.update(claim);
    desk.toast.value = { tone: "good", text: `${FIELDS[field].label} saved.`, undo: decided ? undo : undefined };
    onSaved(claim);
  }

  const [file, anchor, target] = [fileOf(fact), fact?.anchor, TARGETS[field]];
  const page = anchor && "page" in anchor && file?.pages?.[anchor.page - 1];
  return (
    <FactCard
      {...{ field, fact, rivals, source }}
      claimId={id}
      setting={desk.setting}
      canEdit={can.edit && mayEdit(desk.claim.value, field)}
      removed={removedFields.includes(field)}
      onSaved={saved}
      picture={file && page && <SourceCrop evidenceId={file.id} anchor={anchor} page={page} />}
    >
      <div class="row">
        {target && can.add && (!fact || fact.status === "review") && (
          <FilePicker
            compact
            photos
            label={fact ? "Add a better photo" : "Read it from a photo"}
            icon={Camera}
            onFiles={(files) => {
              desk.addFiles(files, target);
              onLeave?.();
            }}
          />
        )}
        {children}
      </div>
    </FactCard>
  );
}
