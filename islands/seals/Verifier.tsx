import { useSignal } from "@preact/signals";
import { FolderOpen, LoaderCircle, ShieldCheck } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { FilePicker } from "../../components/FilePicker.tsx";
import { Notice } from "../../components/Notice.tsx";
import { readAnswer, unreachable } from "../api.ts";
import { useDrop } from "../evidence/use-drop.ts";
import { useAction } from "../use-action.ts";
import { examine, type Examined, type Handed, sortOut } from "./parts/examine.ts";
import { Finding } from "./parts/Finding.tsx";

async function fetchShared(token: string): Promise<File> {
  const response = await fetch(`/api/v1/proof/links/${encodeURIComponent(token)}`).catch(() =>
    Promise.reject(unreachable())
  );
  if (!response.ok) readAnswer(response.status, await response.text());
  return new File([await response.blob()], "shared.zip");
}

/** Checks the files that are dropped on it, or the one behind a verification link. */
export function Verifier({ token }: { token?: string }): JSX.Element {
  const handed = useSignal<Handed>({ files: [], sidecars: [] });
  const findings = useSignal<Examined[]>([]);
  const checking = useAction();
  const take = (dropped: File[] | Promise<File[]>): Promise<void> =>
    checking.run(async () => {
      findings.value = [];
      handed.value = await sortOut(handed.value, await dropped);
      for (const file of handed.value.files) findings.value = [...findings.value, await examine(file, handed.value)];
    });
  const dragging = useDrop(take);
  useEffect(() => void (token && take(fetchShared(token).then((file) => [file]))), []);

  const { files, sidecars, keys } = handed.value;
  return (
    <div class="stack" data-dragging={dragging.value}>
      <div class="stack" role="status">
        {checking.busy.value && (
          <p class="row">
            <LoaderCircle class="spin" /> Checking…
          </p>
        )}
        {checking.error.value && (
          <Notice tone="warn">
            <strong>Could not check.</strong> {checking.error.value.message}
          </Notice>
        )}
        {keys && <Notice>Signers are checked against the keys that you gave, and not this server's.</Notice>}
        {files.length === 0 && sidecars.length > 0 && (
          <Notice>That is a seal. Now add the file that it came with.</Notice>
        )}
        {findings.value.map((examined, at) => <Finding key={at} examined={examined} shared={Boolean(token)} />)}
      </div>
      <div class="dropzone">
        <ShieldCheck />
        <strong>
          Drop {findings.value.length > 0 ? "another" : "a"} sealed photo, a bundle, or a file with its .seal
        </strong>
        <p class="quiet small">
          It is checked in this browser, and is not uploaded. To rely on keys that you already hold, drop their file
          too.
        </p>
        <FilePicker label="Choose files" icon={FolderOpen} onFiles={take} />
      </div>
    </div>
  );
}
