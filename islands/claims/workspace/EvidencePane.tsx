import { useSignal } from "@preact/signals";
import { Download, Files, FileWarning, LoaderCircle, Paperclip, RotateCw } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Empty } from "../../../components/Card.tsx";
import { FactBadge } from "../../../components/FactBadge.tsx";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { Popover } from "../../../components/Popover.tsx";
import type { EvidenceView } from "../../../domain/evidence/views.ts";
import { FIELDS } from "../../../domain/facts/fields.ts";
import type { CandidateView } from "../../../domain/facts/views.ts";
import { EvidenceStrip } from "../../evidence/viewer/EvidenceStrip.tsx";
import { FileDetails } from "../../evidence/viewer/FileDetails.tsx";
import { type MarkProps, marksOf, sameAnchor } from "../../evidence/viewer/marks.ts";
import { PageViewer } from "../../evidence/viewer/PageViewer.tsx";
import { TextViewer } from "../../evidence/viewer/TextViewer.tsx";
import { ClaimFact } from "./ClaimFact.tsx";
import { SealButton } from "./custody/SealButton.tsx";
import { type Desk, noteView } from "./desk.ts";
import { RedactButton } from "./privacy/Redact.tsx";

function Viewer({ desk, file, ...marking }: MarkProps & { desk: Desk; file: EvidenceView }): JSX.Element {
  const { can } = desk.claim.value;
  const tools = (
    <>
      {can.add && <FilePicker compact look="plain" label="Add files" icon={Paperclip} onFiles={desk.addFiles} />}
      {can.originals && file.state === "read" && <RedactButton desk={desk} file={file} />}
      {can.originals && <SealButton desk={desk} file={file} />}
      {can.originals && (
        <a
          class="button plain icon"
          href={`/api/v1/evidence/${file.id}/original`}
          aria-label="Download the original"
          title="Download the original"
        >
          <Download />
        </a>
      )}
    </>
  );
  if (file.state === "read" && file.pages?.length) {
    return <PageViewer file={file} pages={file.pages} tools={tools} {...marking} />;
  }
  if (file.state === "read") return <TextViewer file={file} tools={tools} {...marking} />;
  return (
    <>
      <div class="toolbar">
        <strong class="grow clip">&nbsp;{file.name}</strong>
        {tools}
      </div>
      {file.error
        ? (
          <Empty icon={FileWarning} title="This file is kept, but could not be read" text={file.error.message}>
            {can.edit && (
              <Button icon={RotateCw} onClick={() => desk.change("POST", `/evidence/${file.id}/read`)}>
                Try again
              </Button>
            )}
          </Empty>
        )
        : <Empty icon={LoaderCircle} title="Reading this file" text="It is safely stored. You can leave this page." />}
    </>
  );
}

/** The left of the workspace: the claim's files, one shown large with a tappable mark on every value in it. */
export function EvidencePane({ desk }: { desk: Desk }): JSX.Element {
  const { id, evidence, facts } = desk.claim.value;
  const tapped = useSignal<{ candidate: CandidateView; element: Element } | undefined>(undefined);
  const close = (): void => void (tapped.value = undefined);
  const file = evidence.find((one) => one.id === desk.fileId.value) ?? evidence[0];
  if (!file) {
    return (
      <div class="card evidence">
        <Empty icon={Files} title="No files" text="There are none here that you can see." />
      </div>
    );
  }

  const marks = marksOf(file, facts, desk.setting);
  const lit = desk.spotlight.value;
  const active = marks.find(({ candidate, anchor }) =>
    lit?.evidenceId === file.id && candidate.field === lit.field && sameAnchor(anchor, lit.anchor)
  );
  const onOpen: MarkProps["onOpen"] = ({ candidate }, element) => {
    desk.openField.value = undefined;
    desk.show(candidate);
    tapped.value = { candidate, element };
    noteView(id, candidate.field);
  };
  const field = tapped.value?.candidate.field;
  const fact = facts.find((one) => one.field === field);

  return (
    <section class="card evidence" id="evidence" aria-label="Evidence">
      <EvidenceStrip
        files={evidence}
        region={desk.setting.region}
        shown={file.id}
        onShow={(shown) => (desk.fileId.value = shown)}
      />
      <Viewer key={file.id} {...{ desk, file, marks, active, onOpen }} />
      <FileDetails file={file} parent={evidence.find((one) => one.id === file.parentId)} region={desk.setting.region} />
      {tapped.value && field && (
        <Popover
          key={tapped.value.candidate.id}
          anchor={tapped.value.element}
          onClose={close}
          title={<>{FIELDS[field].label} {fact && <FactBadge fact={fact} thresholds={desk.setting.thresholds} />}</>}
        >
          <ClaimFact desk={desk} field={field} tapped={tapped.value.candidate} onSaved={close} onLeave={close}>
            <Button
              compact
              look="plain"
              onClick={() => {
                close();
                desk.open(field);
              }}
            >
              Go to field
            </Button>
          </ClaimFact>
        </Popover>
      )}
    </section>
  );
}
