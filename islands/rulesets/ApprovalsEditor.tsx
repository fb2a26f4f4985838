import { X } from "lucide-preact";
import type { JSX } from "preact";
import { IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import type { Choices } from "../../components/Form.tsx";
import { type Approvals, authorityOf } from "../../domain/rulesets/approvals.ts";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import { Chips, Figure, Pick, Switch } from "./forms/controls.tsx";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";

interface Props extends Publishing {
  saved: Approvals;
  currency: string;
  /** The roles that decide claims, and their members. */
  roles: Choices;
  people: Choices;
  lineages: Record<string, string[]>;
}

function Authority(
  { name, most, onChange }: { name: string; most: number | null; onChange(most: number | null): void },
): JSX.Element {
  return (
    <>
      <span class="grow" style={{ flexBasis: "8rem" }}>{name}</span>
      {most !== null && <Figure label={`Authority of ${name}`} value={most} onChange={onChange} />}
      <Switch on={most === null} onChange={(unbounded) => onChange(unbounded ? null : 0)}>No bound</Switch>
    </>
  );
}

export function ApprovalsEditor({ currency, roles, people, lineages, ...form }: Props): JSX.Element {
  return (
    <RulesForm {...form}>
      {({ byRole, byMember, secondPerson }, edit) => (
        <>
          <Card title={`The most that each role may approve (${currency})`} flush>
            <ul class="divided">
              {Object.entries(roles).map(([role, name]) => (
                <li key={role} class="row">
                  <Authority
                    name={name}
                    most={authorityOf({ byRole, byMember, secondPerson }, "", lineages[role] ?? [])}
                    onChange={(most) => edit((next) => Object.assign(next.byRole, { [role]: most }))}
                  />
                </li>
              ))}
            </ul>
          </Card>
          <Card title="People with an authority of their own" flush>
            <ul class="divided">
              {Object.entries(byMember).map(([id, most]) => (
                <li key={id} class="row">
                  <Authority
                    name={people[id] ?? "Someone who has left"}
                    most={most}
                    onChange={(most) => edit((next) => (next.byMember[id] = most))}
                  />
                  <IconButton
                    label="Go back to the role's"
                    icon={X}
                    onClick={() => edit((next) => delete next.byMember[id])}
                  />
                </li>
              ))}
              <li>
                <Pick
                  label="Add a person"
                  value=""
                  of={{ "": "Add a person…", ...people }}
                  onChange={(id) => edit((next) => id && (next.byMember[id] ??= 0))}
                />
              </li>
            </ul>
          </Card>
          <Card title="Changes that a second person must approve">
            <Chips
              label="Kinds of rules"
              value={secondPerson}
              of={RULESET_NAMES}
              onChange={(kinds) => edit((next) => (next.secondPerson = kinds))}
            />
            <p class="quiet small">
              While any is ticked, changes to this page need a second person too. Rolling back never waits, except here.
            </p>
          </Card>
        </>
      )}
    </RulesForm>
  );
}
