import { useSignal } from "@preact/signals";
import { Download, FileArchive } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { LinkButton } from "../../../../components/Button.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import { ProofChecks } from "../../../../components/ProofChecks.tsx";
import { Sheet } from "../../../../components/Sheet.tsx";
import type { ClaimView } from "../../../../domain/claims/views.ts";
import type { EvidenceView } from "../../../../domain/evidence/views.ts";
import { counted } from "../../../../domain/format.ts";
import type { EvidenceProof } from "../../../../domain/seals/views.ts";
import { api } from "../../../api.ts";
import { saveFile } from "../../../save-file.ts";
import { useAction } from "../../../use-action.ts";
import type { Desk } from "../desk.ts";
import { OneAnswer } from "./OneAnswer.tsx";
import { Sharing } from "./Sharing.tsx";

/** One file's seal, checked afresh, and what can be done with it: export, share and delete. */
export function SealSheet({ desk, file, onClose }: { desk: Desk; file: EvidenceView; onClose(): void }): JSX.Element {
  const { can, legalHold } = desk.claim.value;
  const proof = useSignal<EvidenceProof | undefined>(undefined);
  const checking = useAction();
  useEffect(() => void checking.run(async () => (proof.value = await api("GET", `/evidence/${file.id}/proof`))), []);
  const root = `/api/v1/evidence/${file.id}`;
  const previews = proof.value?.derivatives.length;

  async function remove(reason: string): Promise<void> {
    const { receipt, claim } = await api<{ receipt: string; claim: ClaimView }>("POST", `/evidence/${file.id}/delete`, {
      reason,
    });
    saveFile(`${file.name}.receipt`, receipt);
    onClose();
    desk.update(claim);
    desk.toast.value = {
      tone: "info",
      text: `Deleted ${file.name}. Its receipt is in your downloads, and in the custody record.`,
    };
  }
  return (
    <Sheet title={`The seal of ${file.name}`} onClose={onClose}>
      {checking.error.value && <Notice tone="bad">{checking.error.value.message}</Notice>}
      {proof.value
        ? <ProofChecks proof={proof.value} />
        : checking.busy.value && <p role="status">Checking the stored file…</p>}
      {Boolean(previews) && (
        <p class="quiet small">{counted(previews ?? 0, "preview")} made from it, each linked to this hash.</p>
      )}
      <div class="row">
        {["image/jpeg", "image/png"].includes(file.mediaType)
          ? <LinkButton compact icon={Download} href={`${root}/sealed`}>Sealed copy</LinkButton>
          : <LinkButton compact icon={Download} href={`${root}/sidecar`}>Seal file</LinkButton>}
        <LinkButton compact icon={FileArchive} href={`${root}/bundle`}>Bundle</LinkButton>
      </div>
      {can.share && (
        <details>
          <summary>Share with someone outside</summary>
          <Sharing desk={desk} fileId={file.id} />
        </details>
      )}
      {can.hold && !file.parentId && (
        <details>
          <summary>Delete this file</summary>
          {legalHold ? <p class="quiet">Nothing can be deleted while the claim is on legal hold.</p> : (
            <OneAnswer
              danger
              label="Why? It goes for good, with its attachments and what was read from it."
              action="Delete for good"
              onAnswer={remove}
            />
          )}
        </details>
      )}
    </Sheet>
  );
}
