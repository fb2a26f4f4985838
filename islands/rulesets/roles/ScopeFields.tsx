import { Plus, X } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../components/Button.tsx";
import { type Scope, type Test, TRAITS } from "../../../domain/access/scope.ts";
import { keysOf } from "../../../domain/keys.ts";
import { Chips, Pick, PickSome } from "../forms/controls.tsx";

const SUBJECT_NAMES = Object.fromEntries(keysOf(TRAITS).map((key) => [key, TRAITS[key].name]));

/** The tests that narrow a grant or a field rule to some claims. */
export function ScopeFields({ scope, onChange }: { scope: Scope; onChange(scope: Scope): void }): JSX.Element {
  return (
    <div class="stack tight">
      {scope.map((test, at) => {
        const set = (edit: Partial<Test>): void => onChange(scope.with(at, { ...test, ...edit }));
        const Values = test.on === "jurisdiction" ? PickSome : Chips<string>;
        return (
          <div key={at} class="row" role="group" aria-label={`Condition ${at + 1}`}>
            <span class="quiet">{at === 0 ? "Where" : "and"}</span>
            <Pick<string>
              label="What is tested"
              value={test.on}
              of={SUBJECT_NAMES}
              onChange={(on) => set({ on: keysOf(TRAITS).find((key) => key === on), values: [] })}
            />
            <Pick
              label="Comparison"
              value={test.is}
              of={{ one_of: "is", none_of: "is not" }}
              onChange={(is) => set({ is })}
            />
            <Values
              label={TRAITS[test.on].name}
              value={test.values}
              of={TRAITS[test.on].values}
              onChange={(values) => set({ values })}
            />
            <IconButton label="Remove the condition" icon={X} onClick={() => onChange(scope.toSpliced(at, 1))} />
          </div>
        );
      })}
      <div class="row">
        {scope.length === 0 && <span class="quiet">On every claim</span>}
        <Button
          compact
          look="plain"
          icon={Plus}
          onClick={() => onChange([...scope, { on: "line", is: "one_of", values: [] }])}
        >
          Add a condition
        </Button>
      </div>
    </div>
  );
}
