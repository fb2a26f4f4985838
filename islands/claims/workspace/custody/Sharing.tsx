import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button } from "../../../../components/Button.tsx";
import { Options } from "../../../../components/Form.tsx";
import { QrLink } from "../../../../components/QrLink.tsx";
import { TwoLines } from "../../../../components/Table.tsx";
import { formatInstant } from "../../../../domain/format.ts";
import type { Page } from "../../../../domain/parse.ts";
import type { Share } from "../../../../domain/seals/views.ts";
import { DISCLOSURES } from "../../../../domain/seals/words.ts";
import { api } from "../../../api.ts";
import type { Desk } from "../desk.ts";
import { OneAnswer } from "./OneAnswer.tsx";

/** Makes and withdraws the links with which outsiders get and check one file. */
export function Sharing({ desk, fileId }: { desk: Desk; fileId: string }): JSX.Element {
  const shares = useSignal<Share[]>([]);
  const made = useSignal<(Share & { url: string }) | undefined>(undefined);
  const path = `/evidence/${fileId}/shares`;
  const refresh = (): Promise<unknown> =>
    api<Page<Share>>("GET", path).then(({ data }) => (shares.value = data), () => {});
  useEffect(() => void refresh(), []);

  async function share(recipient: string, form: FormData): Promise<void> {
    made.value = await api("POST", path, { recipient, location: form.get("location") });
    await refresh();
  }
  async function withdraw(id: string): Promise<void> {
    await api("DELETE", `${path}/${id}`).catch((error) => (desk.toast.value = { tone: "bad", text: error.message }));
    await refresh();
  }
  const shown = shares.value.some(({ id }) => id === made.value?.id) && made.value;
  return (
    <div class="stack">
      <OneAnswer label="Who is it for?" action="Make a link" onAnswer={share}>
        <label class="field">
          What they learn of the position<select name="location">
            <Options of={DISCLOSURES} chosen="verdict" />
          </select>
        </label>
      </OneAnswer>
      {shown && (
        <div class="stack tight" role="status">
          <p>The link for {shown.recipient}. It is shown only now, and opens this one file.</p>
          <QrLink url={shown.url} />
        </div>
      )}
      {shares.value.map(({ id, recipient, location, expiresAt }) => (
        <div key={id} class="row">
          <div class="grow">
            <TwoLines below={`${DISCLOSURES[location]}, until ${formatInstant(expiresAt, desk.setting.region)}`}>
              {recipient}
            </TwoLines>
          </div>
          <Button compact aria-label={`Withdraw the link for ${recipient}`} onClick={() => withdraw(id)}>
            Withdraw
          </Button>
        </div>
      ))}
    </div>
  );
}
