import { Download, FileArchive, FileText } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Button } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProofChecks } from "../../../components/ProofChecks.tsx";
import { packBundle } from "../../../domain/seals/bundle.ts";
import { containerOf } from "../../../domain/seals/picture-parts.ts";
import { saveFile } from "../../save-file.ts";
import { useAction } from "../../use-action.ts";
import type { Examined } from "./examine.ts";

/** One file's verdict, with the report and the bundle to take away. */
export function Finding({ examined, shared }: { examined: Examined; shared: boolean }): JSX.Element {
  const { name, file, proof } = examined;
  const saving = useAction();
  const picture = useMemo(() => {
    const format = containerOf(file)?.format;
    return format && URL.createObjectURL(new Blob([file.slice()], { type: `image/${format}` }));
  }, [file]);
  useEffect(() => () => picture && URL.revokeObjectURL(picture), [picture]);

  async function report(): Promise<Uint8Array<ArrayBuffer>> {
    const { reportPdf } = await import("../../../domain/seals/report.ts");
    return await reportPdf(proof, { name, checkedAt: new Date(), url: location.href });
  }
  const saveReport = (): Promise<void> => saving.run(async () => saveFile(`${name}.verification.pdf`, await report()));
  const saveBundle = (): Promise<void> =>
    saving.run(async () => saveFile(`${name}.sealed.zip`, packBundle({ ...examined, report: await report() })));
  const sound = proof.status !== "failed" && proof.evidenceId !== undefined;
  return (
    <Card title={name}>
      <ProofChecks proof={proof} />
      {picture && sound && <img class="shown" src={picture} alt="The picture that was checked" />}
      {saving.error.value && <Notice tone="bad">{saving.error.value.message}</Notice>}
      <div class="row">
        <Button icon={FileText} onClick={saveReport}>PDF report</Button>
        {sound && <Button icon={FileArchive} onClick={saveBundle}>Bundle</Button>}
        {shared && <Button icon={Download} onClick={() => saveFile(name, file.slice())}>The file</Button>}
      </div>
    </Card>
  );
}
