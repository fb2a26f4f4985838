import { useSignal } from "@preact/signals";
import { ShieldAlert, ShieldCheck } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../../../../components/Button.tsx";
import type { EvidenceView } from "../../../../domain/evidence/views.ts";
import { sealConcern } from "../../../../domain/seals/words.ts";
import type { Desk } from "../desk.ts";
import { SealSheet } from "./SealSheet.tsx";

export function SealButton({ desk, file }: { desk: Desk; file: EvidenceView }): JSX.Element {
  const open = useSignal(false);
  const concern = file.seal && sealConcern(file.seal);
  return (
    <>
      <Button
        compact
        look="plain"
        icon={concern ? ShieldAlert : ShieldCheck}
        aria-haspopup="dialog"
        onClick={() => (open.value = true)}
      >
        {concern ? <span class="toned" data-tone="warn">{concern}</span> : "Seal"}
      </Button>
      {open.value && <SealSheet desk={desk} file={file} onClose={() => (open.value = false)} />}
    </>
  );
}
