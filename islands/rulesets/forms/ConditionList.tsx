import { Plus, X } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../components/Button.tsx";
import type { Condition } from "../../../domain/rulesets/conditions.ts";
import { ConditionFields, NEW_CONDITIONS } from "./ConditionFields.tsx";
import type { Vocabulary } from "./vocabulary.ts";

interface Props {
  conditions: Condition[];
  vocabulary: Vocabulary;
  /** What no conditions means. Left out, there must be one. */
  whenEmpty?: string;
  onChange(conditions: Condition[]): void;
}

/** Conditions that must all hold, as rows of a `rule-grid`. */
export function ConditionList({ conditions, vocabulary, whenEmpty, onChange }: Props): JSX.Element {
  const add = (): void => onChange([...conditions, NEW_CONDITIONS.amount]);
  if (conditions.length === 0) {
    return (
      <>
        <span class="quiet">For</span>
        <div class="row">
          {whenEmpty}
          <Button compact icon={Plus} onClick={add}>Add a condition</Button>
        </div>
      </>
    );
  }
  return (
    <>
      {conditions.flatMap((condition, at) => [
        <span key={`word ${at}`} class="quiet">{at === 0 ? "If" : "and"}</span>,
        <div key={at} class="row">
          <ConditionFields
            condition={condition}
            vocabulary={vocabulary}
            onChange={(next) => onChange(conditions.with(at, next))}
          />
          {(conditions.length > 1 || whenEmpty) && (
            <IconButton
              label="Remove condition"
              icon={X}
              onClick={() => onChange(conditions.toSpliced(at, 1))}
            />
          )}
          {at === conditions.length - 1 && <IconButton label="Add a condition" icon={Plus} onClick={add} />}
        </div>,
      ])}
    </>
  );
}
