import type { JSX } from "preact";
import { JURISDICTIONS } from "../../../domain/claims/jurisdictions.ts";
import { LEVELS } from "../../../domain/claims/levels.ts";
import { CHANNELS, LINES, POLICY_STATUSES } from "../../../domain/claims/terms.ts";
import { CAUSES } from "../../../domain/facts/fields.ts";
import { FLAGS } from "../../../domain/rulesets/names.ts";
import type { Condition } from "../../../domain/rulesets/conditions.ts";
import { inWords } from "../../../domain/work/labels.ts";
import { Chips, Figure, Pick, PickSome, WordList, Words } from "./controls.tsx";
import type { Vocabulary } from "./vocabulary.ts";

const SUBJECTS: Record<Condition["on"], string> = {
  amount: "The amount",
  level: "The validation level",
  flag: "It is",
  cause: "The cause is one of",
  line: "The line is one of",
  policy: "The policy check is one of",
  words: "The account mentions",
  jurisdiction: "The jurisdiction is one of",
  channel: "It came by",
  detail: "A type's own field",
};

export const NEW_CONDITIONS: Record<Condition["on"], Condition> = {
  amount: { on: "amount", is: "above", value: 0 },
  level: { on: "level", is: "below", level: "newloss" },
  flag: { on: "flag", flag: "injuries", present: true },
  cause: { on: "cause", anyOf: [] },
  line: { on: "line", anyOf: [] },
  policy: { on: "policy", anyOf: [] },
  words: { on: "words", anyOf: [] },
  jurisdiction: { on: "jurisdiction", anyOf: [] },
  channel: { on: "channel", anyOf: [] },
  detail: { on: "detail", field: "", is: "equal", value: "" },
};

const FLAG_NAMES = {
  injuries: FLAGS.injuries[0],
  duplicate: FLAGS.duplicate[0],
  unreadable: FLAGS.unreadable[0],
  unsure: FLAGS.unsure[0],
};

interface Props {
  condition: Condition;
  vocabulary: Vocabulary;
  onChange(condition: Condition): void;
}

function DetailTest(
  { now, vocabulary: { details }, onChange }: Omit<Props, "condition"> & { now: Extract<Condition, { on: "detail" }> },
): JSX.Element {
  const [property, names] = [
    details[now.field],
    Object.fromEntries(Object.entries(details).map(([key, { title }]) => [key, title])),
  ];
  const set = (value: typeof now.value): void => onChange({ ...now, value });
  function choose(field: string): void {
    const chosen = details[field];
    onChange({
      on: "detail",
      field,
      is: "equal",
      value: chosen?.type === "string" ? chosen.enum?.[0] ?? "" : chosen?.type === "boolean" || 0,
    });
  }
  const isNumber = property?.type === "number" || property?.type === "integer";
  return (
    <>
      <Pick label="Field" value={now.field} of={{ "": "Choose…", ...names }} onChange={choose} />
      {isNumber
        ? (
          <Pick
            label="Comparison"
            value={now.is}
            of={{ equal: "is", above: "is above", at_most: "is at most" }}
            onChange={(is) => onChange({ ...now, is })}
          />
        )
        : "is"}
      {isNumber && <Figure label="Value" value={Number(now.value)} onChange={set} />}
      {property?.type === "boolean" && (
        <Pick
          label="Value"
          value={now.value ? "yes" : "no"}
          of={{ yes: "Yes", no: "No" }}
          onChange={(is) => set(is === "yes")}
        />
      )}
      {property?.type === "string" && (property.enum
        ? (
          <Pick
            label="Value"
            value={String(now.value)}
            of={Object.fromEntries(property.enum.map((one) => [one, inWords(one)]))}
            onChange={set}
          />
        )
        : <Words label="Value" value={String(now.value)} onChange={set} />)}
    </>
  );
}

function Test({ condition: now, vocabulary, onChange }: Props): JSX.Element {
  switch (now.on) {
    case "detail":
      return <DetailTest {...{ now, vocabulary, onChange }} />;
    case "jurisdiction":
      return (
        <PickSome
          label="Jurisdictions"
          value={now.anyOf}
          of={JURISDICTIONS}
          onChange={(anyOf) => onChange({ ...now, anyOf })}
        />
      );
    case "channel":
      return (
        <Chips
          label="Channels"
          value={now.anyOf}
          of={CHANNELS}
          onChange={(anyOf) => onChange({ ...now, anyOf })}
        />
      );
    case "amount":
      return (
        <>
          <Pick
            label="Comparison"
            value={now.is}
            of={{ above: "is above", at_most: "is at most" }}
            onChange={(is) => onChange({ ...now, is })}
          />
          <Figure label="Amount" value={now.value} onChange={(value) => onChange({ ...now, value })} />{" "}
          {vocabulary.currency}
        </>
      );
    case "level":
      return (
        <>
          <Pick
            label="Comparison"
            value={now.is}
            of={{ below: "is below", at_least: "is at least" }}
            onChange={(is) => onChange({ ...now, is })}
          />
          <Pick label="Level" value={now.level} of={LEVELS} onChange={(level) => onChange({ ...now, level })} />
        </>
      );
    case "flag":
      return (
        <>
          <Pick
            label="True or not"
            value={now.present ? "yes" : "no"}
            of={{ yes: "true that", no: "not true that" }}
            onChange={(is) => onChange({ ...now, present: is === "yes" })}
          />
          <Pick label="Circumstance" value={now.flag} of={FLAG_NAMES} onChange={(flag) => onChange({ ...now, flag })} />
        </>
      );
    case "cause":
      return <Chips label="Causes" value={now.anyOf} of={CAUSES} onChange={(anyOf) => onChange({ ...now, anyOf })} />;
    case "line":
      return <Chips label="Lines" value={now.anyOf} of={LINES} onChange={(anyOf) => onChange({ ...now, anyOf })} />;
    case "policy":
      return (
        <Chips
          label="Results"
          value={now.anyOf}
          of={POLICY_STATUSES}
          onChange={(anyOf) => onChange({ ...now, anyOf })}
        />
      );
    case "words":
      return (
        <WordList
          label="Words, with commas between"
          separator=","
          value={now.anyOf}
          onChange={(anyOf) => onChange({ ...now, anyOf })}
        />
      );
  }
}

/** One condition of a rule, laid out to read as a sentence. */
export function ConditionFields(props: Props): JSX.Element {
  return (
    <div class="row grow">
      <Pick
        label="Subject"
        value={props.condition.on}
        of={SUBJECTS}
        onChange={(on) => props.onChange(NEW_CONDITIONS[on])}
      />
      <Test {...props} />
    </div>
  );
}
