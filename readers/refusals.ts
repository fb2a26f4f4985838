import { LIMITS } from "../domain/evidence/limits.ts";
import { ReadError } from "../domain/evidence/reading.ts";
import { COMPOUND_FILE, ENCRYPTED_OFFICE, type FileType } from "./sniff.ts";

const ADVICE: [RegExp, string][] = [
  [/^audio\//, "This is a sound recording, which is not transcribed. Listen to it and enter what it says."],
  [/^video\//, "This is a video, which is not read. Watch it, and upload still photos of what matters."],
  [/^image\//, "This kind of picture is not read. Save it as JPEG or PNG and upload it again."],
  [/spreadsheet|ms-excel/, "This is a spreadsheet, which is not read as evidence. Save it as a PDF and upload that."],
  [/msword/, "This is a Word file in the old .doc format. Save it as .docx or PDF and upload that."],
  [/ms-tnef/, "This is Outlook's winmail.dat wrapper. Ask the sender to send the message again as HTML or plain text."],
  [/zip|rar$|7z/, "This is an archive, which is not opened. Unpack it and upload the files inside."],
];

/** Why a file of this size cannot be read, if it cannot. */
export function refuseBySize(length: number): ReadError | undefined {
  if (length === 0) return new ReadError("empty_file", "This file is empty. Ask the sender to send it again.");
  if (length <= LIMITS.fileBytes) return undefined;
  const limit = LIMITS.fileBytes / 1024 / 1024;
  return new ReadError(
    "file_too_large",
    `This file is larger than the limit of ${limit} MB. Split it or send a smaller copy.`,
  );
}

/** Why a file that no reader takes is not read. */
export function refuseByType({ mediaType }: FileType): ReadError {
  if (mediaType === ENCRYPTED_OFFICE) {
    return new ReadError(
      "encrypted_file",
      "This Office file needs a password to open. Ask the sender for a copy without one.",
    );
  }
  if (mediaType === COMPOUND_FILE) {
    return new ReadError(
      "unsupported_type",
      "This is an old or damaged Office file. Save it as a PDF and upload that.",
    );
  }
  const advice = ADVICE.find(([search]) => search.test(mediaType))?.[1];
  if (advice) return new ReadError("unsupported_type", advice);
  return new ReadError(
    "unknown_type",
    "This is not a kind of file that can be read. Ask for a photo, PDF, email, Word or text file.",
  );
}

/**
 * Explains an error that no reader expected. The mail and Word parsers throw when a file is malformed. The photo and
 * PDF readers name a file's faults themselves, so anything else from them is not the sender's to mend.
 */
export function explainFailure({ kind }: FileType, cause: unknown): ReadError {
  if (kind === "photo" || kind === "pdf") {
    const reason = cause instanceof Error ? cause.message.slice(0, 200) : "no reason given";
    return new ReadError(
      "reader_crashed",
      `The reader failed on this file (${reason}). Try again, or enter its details by hand.`,
      { cause },
    );
  }
  const noun = kind === "email" ? "email" : "document";
  return new ReadError("damaged_file", `This ${noun} is damaged or was cut short. Ask the sender to send it again.`, {
    cause,
  });
}
