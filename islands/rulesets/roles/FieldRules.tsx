import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { compileRole } from "../../../domain/access/rights.ts";
import { ACCESS, type Access, isPart, type Subject, subjectName, SUBJECTS } from "../../../domain/access/subjects.ts";
import { CLAIM_FIELDS } from "../../../domain/facts/fields.ts";
import { keysOf } from "../../../domain/keys.ts";
import type { FieldRule } from "../../../domain/rulesets/roles.ts";
import { Pick, PickSome } from "../forms/controls.tsx";
import type { RoleProps } from "./Permissions.tsx";
import { ScopeFields } from "./ScopeFields.tsx";

const NAMES = Object.fromEntries(SUBJECTS.map((subject) => [subject, subjectName(subject)]));

/** A role's rules with the access that some fields have on every claim changed. Its other rules stay. */
function withAccess(rules: FieldRule[], changed: Subject[], access?: Access): FieldRule[] {
  const others = rules.map((rule) =>
    rule.when.length > 0 ? rule : { ...rule, subjects: rule.subjects.filter((one) => !changed.includes(one)) }
  );
  const home = others.find((rule) => rule.when.length === 0 && rule.access === access);
  if (home) home.subjects = SUBJECTS.filter((one) => changed.includes(one) || home.subjects.includes(one));
  else if (access) others.push({ access, subjects: changed, when: [] });
  return others.filter(({ subjects, when }) => subjects.length > 0 || when.length > 0);
}

/** Each field's access on every claim, as a row of radio buttons. */
function Matrix({ role, roles, edit }: RoleProps): JSX.Element {
  const always = (rules: FieldRule[], subject: Subject): Access =>
    rules.find(({ when, subjects }) => when.length === 0 && subjects.includes(subject))?.access ?? "edit";
  const [now, inherited] = [role, { ...role, fields: [] }].map((as) =>
    compileRole({ roles: roles.map((one) => (one === role ? as : one)) }, role.key).fields
  );
  const set = (subjects: Subject[], access: Access): void =>
    edit((next) => {
      const needed = subjects.filter((subject) => always(inherited ?? [], subject) !== access);
      next.fields = withAccess(withAccess(next.fields, subjects), needed, access);
    });
  return (
    <table class="matrix">
      <thead>
        <tr>
          <th scope="col">On every claim</th>
          {keysOf(ACCESS).map((access) => (
            <th key={access} scope="col">
              <Button compact look="plain" title="Set every field" onClick={() => set(CLAIM_FIELDS, access)}>
                {ACCESS[access]}
              </Button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {SUBJECTS.map((subject) => (
          <tr key={subject}>
            <th scope="row">{subjectName(subject)}</th>
            {keysOf(ACCESS).map((access) => (
              <td key={access}>
                {!(isPart(subject) && access === "mask") && (
                  <input
                    type="radio"
                    name={`access of ${subject}`}
                    aria-label={`${subjectName(subject)}: ${ACCESS[access]}`}
                    checked={always(now ?? [], subject) === access}
                    onChange={() => set([subject], access)}
                  />
                )}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function FieldRules(props: RoleProps): JSX.Element {
  const { role: { fields }, edit } = props;
  const add = (): void =>
    edit((next) =>
      next.fields.push({ access: "mask", subjects: [], when: [{ on: "tie", is: "none_of", values: ["assigned"] }] })
    );
  return (
    <Card title="Fields" flush aside={<Button compact icon={Plus} onClick={add}>Add a rule for some claims</Button>}>
      <ul class="divided">
        {fields.map((rule, at) => {
          const set = (change: Partial<FieldRule>): void =>
            edit((next) => (next.fields[at] = { ...rule, ...change }));
          return rule.when.length > 0 && (
            <li key={at} class="stack tight" aria-label="Field rule">
              <div class="row">
                <Pick
                  label="Access"
                  value={rule.access}
                  of={ACCESS}
                  onChange={(access) => set({ access })}
                />
                <PickSome
                  label="Fields"
                  value={rule.subjects}
                  of={NAMES}
                  onChange={(chosen) =>
                    set({
                      subjects: SUBJECTS.filter((one) =>
                        chosen.includes(one)
                      ),
                    })}
                />
                <IconButton
                  label="Remove the rule"
                  icon={Trash2}
                  onClick={() => edit((next) => next.fields.splice(at, 1))}
                />
              </div>
              <ScopeFields
                scope={rule.when}
                onChange={(when) =>
                  when.length > 0 || rule.subjects.length > 0
                    ? set({ when })
                    : edit((next) => next.fields.splice(at, 1))}
              />
            </li>
          );
        })}
      </ul>
      <Matrix {...props} />
      <p class="padded quiet small">
        Of a role's own rules, the strictest that holds wins. While a field is masked or hidden, so are the messages and
        the files that may hold it.
      </p>
    </Card>
  );
}
