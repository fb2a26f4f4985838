import { counted, inSentence } from "../format.ts";
import type { Sentences } from "../ledger/sentences.ts";
import { IMPORT_KINDS, type ImportKind } from "./sheet.ts";

interface OnImport {
  importId: string;
  kind: ImportKind;
  name: string;
}

export interface ImportPayloads {
  "import.started": OnImport & { sha256: string };
  "import.finished": OnImport & { added: number; updated: number; unchanged: number; refused: number };
}

export const IMPORT_SENTENCES: Sentences<ImportPayloads> = {
  "import.started": ({ kind, name }) => `Began to import ${inSentence(IMPORT_KINDS[kind])} from ${name}`,
  "import.finished": ({ name, added, updated, refused }) =>
    `Imported ${name}: ${counted(added, "row")} added, ${updated} updated, ${refused} refused`,
};
