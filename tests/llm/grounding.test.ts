import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { readConfig } from "../../config.ts";
import { chunksOf } from "../../domain/llm/chunks.ts";
import { groundProposals } from "../../domain/llm/ground.ts";
import { US_TENANT } from "../fixtures/facts.ts";

const TEXT = `It’s Maren O’Dowd here, about cover AU-1002003. There was no fire, but hail dented the
roof on June 14, 2025 at 9 Quarry   Lane. The roofer wants $2,400.50, and the house is worth $2 million.
Nobody was hurt. Ring (614) 555-0101 or write to maren@home.example. The car is 1HGCV1F32LA518276.
The gutter came down yesterday.`;
const ground = (field, quote, value) => groundProposals([{ field, quote, value }], TEXT, US_TENANT)[0];

describe("grounding a model's values", () => {
  it("keeps what follows from a quote, as our own parsers read it, at its place", () => {
    for (
      const [field, quote, value, kept, words] of [
        ["insuredName", "It's Maren O'Dowd here", "maren o'dowd", "Maren O'Dowd", "Maren O’Dowd"],
        ["policyNumber", "cover AU-1002003", "AU1002003", "AU-1002003", "AU-1002003"],
        ["lossDate", "dented the roof on June 14, 2025", "2025-06-14", "2025-06-14", "June 14, 2025"],
        ["lossDate", "came down yesterday", "2026-10-15", "2026-10-15", "yesterday"],
        ["lossLocation", "at 9 Quarry Lane", "9 Quarry Lane", "9 Quarry Lane", "9 Quarry   Lane"],
        ["amount", "wants $2,400.50", "2400.5", 240_050, "$2,400.50"],
        ["causeOfLoss", "hail dented", "hail", "hail", "hail"],
        ["injuries", "Nobody was hurt", "no", "no", "hurt"],
        ["phone", "Ring (614) 555-0101", "6145550101", "(614) 555-0101", "(614) 555-0101"],
        ["email", "maren@home.example", "Maren@home.example", "maren@home.example", "maren@home.example"],
        ["vin", "The car is 1HGCV1F32LA518276", "1HGCV1F32LA518276", "1HGCV1F32LA518276", "1HGCV1F32LA518276"],
      ]
    ) {
      const found = ground(field, quote, value);
      assert.deepEqual([found?.value, TEXT.slice(found?.start, found?.end)], [kept, words], quote);
    }
  });

  it("drops a quote that is not there, a value that does not follow, and a quote cut to mislead", () => {
    for (
      const proposal of [
        ["amount", "The total is $9,000", "9000"],
        ["amount", "", "2400.50"],
        ["amount", "wants $2,400.50", "24000.50"],
        ["amount", "worth $2", "2"],
        ["amount", "Maren O'Dowd", "2400.50"],
        ["lossDate", "June 14, 2025", "2025-06-15"],
        ["policyNumber", "AU-1002", "AU-1002"],
        ["policyNumber", "1002003", "1002003"],
        ["vin", "1HGCV1F32LA518276", "1HGCV1F32LA518277"],
        ["email", "ren@home.example", "ren@home.example"],
        ["insuredName", "Maren O'Dowd", "Karen O'Dowd"],
        ["insuredName", "Mare", "Mare"],
        ["causeOfLoss", "fire", "fire"],
        ["causeOfLoss", "hail dented", "theft"],
        ["injuries", "hurt", "yes"],
        ["lossLocation", ".*", ".*"],
      ]
    ) assert.equal(ground(...proposal), undefined, proposal.join(" | "));
  });
});

describe("chunks", () => {
  it("cover all of a text, overlap, and end between words where there are any", () => {
    for (const text of ["A line of an estimate.\n".repeat(2000), "x".repeat(40_000), `a${"😀".repeat(20_000)}`]) {
      const chunks = chunksOf(text);
      assert.deepEqual([chunks[0].start, chunks.at(-1).end], [0, text.length]);
      chunks.forEach(({ start, end }, at) => {
        assert.ok(end - start <= 12_000 && text.slice(start, end).isWellFormed());
        if (at > 0) assert.ok(chunks[at - 1].end - start >= 600);
        if (text.includes("\n")) assert.equal(text[end - 1], "\n");
      });
    }
  });
});

describe("the provider's settings", () => {
  const SET = { PROVIDER: "anthropic", URL: "http://127.0.0.1:9/", KEY: "hush-1", MODEL: "m" };
  const read = (edit) =>
    readConfig(
      Object.fromEntries(Object.entries({ ...SET, ...edit }).map(([name, value]) => [`CLAIMFLOW_LLM_${name}`, value])),
    ).llm;

  it("are off without a provider, have no default address, and never repeat a key in an error", () => {
    assert.deepEqual(read({}), { provider: "anthropic", url: "http://127.0.0.1:9", key: "hush-1", model: "m" });
    assert.equal(read({ PROVIDER: "" }), undefined);
    for (const edit of [{ URL: "" }, { URL: "http://models.example" }, { KEY: "" }, { KEY: "hush 1" }, { MODEL: "" }]) {
      assert.throws(
        () => read(edit),
        ({ message }) => message.includes(Object.keys(edit)[0]) && !message.includes("hush"),
      );
    }
  });
});
