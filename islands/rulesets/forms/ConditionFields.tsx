import type { JSX } from "preact";
import { LEVELS } from "../../../domain/claims/levels.ts";
import { LINES, POLICY_STATUSES } from "../../../domain/claims/terms.ts";
import { CAUSES } from "../../../domain/facts/fields.ts";
import { FLAGS } from "../../../domain/rulesets/names.ts";
import type { Condition } from "../../../domain/rulesets/routing.ts";
import { Chips, Figure, Pick, WordList } from "./controls.tsx";

const SUBJECTS: Record<Condition["on"], string> = {
  amount: "The amount",
  level: "The validation level",
  flag: "It is",
  cause: "The cause is one of",
  line: "The line is one of",
  policy: "The policy check is one of",
  words: "The account mentions",
};

export const NEW_CONDITIONS: Record<Condition["on"], Condition> = {
  amount: { on: "amount", is: "above", value: 0 },
  level: { on: "level", is: "below", level: "newloss" },
  flag: { on: "flag", flag: "injuries", present: true },
  cause: { on: "cause", anyOf: [] },
  line: { on: "line", anyOf: [] },
  policy: { on: "policy", anyOf: [] },
  words: { on: "words", anyOf: [] },
};

const FLAG_NAMES = {
  injuries: FLAGS.injuries[0],
  duplicate: FLAGS.duplicate[0],
  unreadable: FLAGS.unreadable[0],
  unsure: FLAGS.unsure[0],
};

interface Props {
  condition: Condition;
  currency: string;
  onChange(condition: Condition): void;
}

function Test({ condition: now, currency, onChange }: Props): JSX.Element {
  switch (now.on) {
    case "amount":
      return (
        <>
          <Pick
            label="Comparison"
            value={now.is}
            of={{ above: "is above", at_most: "is at most" }}
            onChange={(is) => onChange({ ...now, is })}
          />
          <Figure label="Amount" value={now.value} onChange={(value) => onChange({ ...now, value })} /> {currency}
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

/** One condition of a routing rule, laid out to read as a sentence. */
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
