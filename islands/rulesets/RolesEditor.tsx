import { useSignal } from "@preact/signals";
import { Copy, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../components/Badge.tsx";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { choicesOf } from "../../components/Form.tsx";
import { counted } from "../../domain/format.ts";
import { BLUEPRINTS } from "../../domain/rulesets/blueprints.ts";
import { ancestry, FIXED_ROLES, KEPT_ROLES, Role, type Roles } from "../../domain/rulesets/roles.ts";
import { Chips, keyFor, Pick, Words } from "./forms/controls.tsx";
import { type Edit, type Publishing, RulesForm } from "./forms/RulesForm.tsx";
import { FieldRules } from "./roles/FieldRules.tsx";
import { ClaimGrants, Outcome, type RoleProps, WorkspaceGrants } from "./roles/Permissions.tsx";

interface Props extends Publishing {
  saved: Roles;
  /** How many members have each role. */
  holders: Record<string, number>;
}

function About({ role, roles, edit, onRemove, held }: RoleProps & { onRemove(): void; held: number }): JSX.Element {
  const { key, name, summary, inherits } = role;
  // A role that inherits from this one cannot also be its base.
  const bases = roles.filter((other) => !ancestry(roles, other.key).flat().includes(role));
  const kept = KEPT_ROLES.includes(key)
    ? "Built in"
    : held > 0
    ? counted(held, "member")
    : roles.some((other) => other.inherits.includes(key)) && "Others inherit from it";
  return (
    <Card
      title="Role"
      aside={kept ? <Badge>{kept}</Badge> : <IconButton label="Remove the role" icon={Trash2} onClick={onRemove} />}
    >
      <div class="rule-grid">
        <span class="quiet">Name</span>
        <Words label="Name of the role" value={name} onChange={(text) => edit((next) => (next.name = text))} />
        <span class="quiet">Is for</span>
        <Words
          label="What the role is for"
          value={summary}
          onChange={(text) => edit((next) => (next.summary = text))}
        />
        <span class="quiet">Inherits</span>
        <Chips
          label="Inherits from"
          value={inherits}
          of={choicesOf(bases)}
          onChange={(keys) => edit((next) => (next.inherits = keys))}
        />
      </div>
    </Card>
  );
}

export function RolesEditor({ holders, ...form }: Props): JSX.Element {
  const [chosen, newName] = [useSignal("adjuster"), useSignal("")];
  return (
    <RulesForm {...form}>
      {({ roles }, editAll) => {
        const [role, taken] = [roles.find(({ key }) => key === chosen.value) ?? roles[0], [
          ...FIXED_ROLES,
          ...roles.map(({ key }) => key),
        ]];
        const edit: Edit<Role> = (change) =>
          editAll((next) => next.roles.filter(({ key }) => key === role?.key).forEach((one) => change(one)));
        function add(from?: Role): void {
          const name = newName.value.trim() || (from ? `Copy of ${from.name}` : "New role");
          const blank = { summary: "", inherits: [], grants: [], workspace: [], without: [], fields: [] };
          editAll((next) =>
            next.roles.push({ ...structuredClone(from ?? blank), key: chosen.value = keyFor(name, taken), name })
          );
          newName.value = "";
        }
        function addBlueprint(size: string): void {
          const more = Object.entries(BLUEPRINTS).flatMap(([key, { roles }]) => (key === size ? roles : [])).filter((
            { key },
          ) => !taken.includes(key));
          editAll((next) => next.roles.push(...structuredClone(more)));
          chosen.value = more[0]?.key ?? chosen.value;
        }
        const blueprints = Object.entries(BLUEPRINTS).map(([key, { name, roles }]) => ({
          key,
          name: `${name}: ${counted(roles.length, "role")}`,
        }));

        return (
          <>
            <p class="quiet">
              Admin may do everything, and Claimant only follows their own claims. Neither can be changed.
            </p>
            <div class="row">
              <input
                size={18}
                aria-label="A new role's name"
                placeholder="A new role's name"
                value={newName}
                onInput={({ currentTarget }) => (newName.value = currentTarget.value)}
                onKeyDown={({ key }) => key === "Enter" && add()}
              />
              <Button icon={Plus} onClick={() => add()}>Add a role</Button>
              <Button icon={Copy} onClick={() => add(role)}>Copy this one</Button>
              <Pick
                label="Add the roles of a blueprint"
                value=""
                of={{ "": "Add a blueprint…", ...choicesOf(blueprints) }}
                onChange={addBlueprint}
              />
            </div>
            <div class="chips" role="radiogroup" aria-label="Roles">
              {roles.map(({ key, name }) => (
                <label key={key}>
                  <input type="radio" name="role" checked={key === role?.key} onChange={() => (chosen.value = key)} />
                  {name || "Unnamed"}
                </label>
              ))}
            </div>
            {role && (
              <div class="composer">
                <div class="stack">
                  <About
                    {...{ role, roles, edit }}
                    held={holders[role.key] ?? 0}
                    onRemove={() => editAll((next) => next.roles.splice(roles.indexOf(role), 1))}
                  />
                  <ClaimGrants {...{ role, roles, edit }} />
                  <WorkspaceGrants {...{ role, roles, edit }} />
                  <FieldRules {...{ role, roles, edit }} />
                </div>
                <Outcome {...{ role, roles, edit }} />
              </div>
            )}
          </>
        );
      }}
    </RulesForm>
  );
}
