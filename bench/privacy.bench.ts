import { detect } from "../domain/privacy/detect/detect.ts";
import { labelled } from "../domain/privacy/replace.ts";
import { type Figure, race } from "./benchmark.ts";

const REPORT =
  "On 14 June Teresa Okafor (SSN 512-44-7093, born 4 March 1981) was rear-ended at 18 Alder Street, Dayton, OH 45402. " +
  "She has whiplash, and the bumper and the left lamp are broken. Ring (614) 555-0142 or write to t.okafor@mail.example.\n";

/** Each is a long run of what one of the detector's patterns begins with. */
const SLOW = ["1", "1 ", "1-", "a", "a.", "a@", "Aa ", "12 Elm ", "SSN ", "Mr ", " ", "born 1/", "GB82 ", "de la "];

const filled = (piece: string, length: number): string =>
  piece.repeat(Math.ceil(length / piece.length)).slice(0, length);
const masking = (text: string) => (): string => labelled(text, detect(text));

/** Every kind masked in 10 KB, beside the platform's own splitting of it into words; and how time grows on slow text. */
export default function benchmark(): Figure[] {
  const [text, words] = [filled(REPORT, 10_240), new Intl.Segmenter("en", { granularity: "word" })];
  const [masked = NaN, split = NaN] = race([masking(text), () => [...words.segment(text)]], 20, 3);
  const times = SLOW.map((piece) => race([10_240, 163_840].map((length) => masking(filled(piece, length))), 5, 1));
  return [
    { label: "10 KB, every kind masked", value: masked, unit: "ms", atMost: 50 },
    { label: "10 KB, only split into words by Intl.Segmenter", value: split, unit: "ms" },
    {
      label: "10 KB of the slowest text",
      value: Math.max(...times.map(([short = NaN]) => short)),
      unit: "ms",
      atMost: 50,
    },
    {
      label: "worst growth for 16 times the text (quadratic is 256)",
      value: Math.max(...times.map(([short = NaN, long = NaN]) => long / short)),
      unit: "times",
      atMost: 40,
    },
  ];
}
