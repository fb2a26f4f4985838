import { Upload } from "lucide-preact";
import type { JSX } from "preact";
import { FilePicker } from "../../components/FilePicker.tsx";
import { Notice } from "../../components/Notice.tsx";
import type { Draft } from "../../domain/rulesets/views.ts";
import { api, ApiError } from "../api.ts";
import { useAction } from "../use-action.ts";

const MOST_BYTES = 900 * 1024;

/** Windows tools save JSON as UTF-16, which they mark, or in the computer's code page, which nothing marks. */
async function textOf(file: File): Promise<string> {
  if (file.size > MOST_BYTES) throw new ApiError("too_large", "A file of rules may be at most 900 KB.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8", { fatal: true })
      .decode(bytes);
  } catch {
    throw new ApiError("invalid", "This file is not in UTF-8. Save it as UTF-8, and try again.");
  }
}

/** Makes a draft from a JSON or YAML file. */
export function RulesImport({ kind }: { kind: string }): JSX.Element {
  const importing = useAction();
  const take = ([file]: File[]): Promise<void> =>
    importing.run(async () => {
      const { id } = await api<Draft>("POST", `/rulesets/${kind}/import`, { text: file ? await textOf(file) : "" });
      location.assign(`/admin/rules/drafts/${id}`);
    });
  return (
    <>
      <FilePicker label="Import" icon={Upload} compact onFiles={take} />
      {importing.error.value && <Notice tone="bad">{importing.error.value.message}</Notice>}
    </>
  );
}
