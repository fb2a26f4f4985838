import { Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { CLAIM_PERMISSIONS, PERMISSIONS, WORKSPACE_PERMISSIONS } from "../../../domain/access/actions.ts";
import { compileRole, givenBy, roleWarnings } from "../../../domain/access/rights.ts";
import { describeScope } from "../../../domain/access/scope.ts";
import { inSentence, listed } from "../../../domain/format.ts";
import { keysOf } from "../../../domain/keys.ts";
import { describeFieldRule, type Grant, Role } from "../../../domain/rulesets/roles.ts";
import { Chips } from "../forms/controls.tsx";
import type { Edit } from "../forms/RulesForm.tsx";
import { ScopeFields } from "./ScopeFields.tsx";

export interface RoleProps {
  role: Role;
  roles: Role[];
  edit: Edit<Role>;
}

export function ClaimGrants({ role: { grants }, edit }: RoleProps): JSX.Element {
  const add = (): void => edit((next) => next.grants.push({ actions: ["claim.inspect"], when: [] }));
  return (
    <Card title="On claims" flush aside={<Button compact icon={Plus} onClick={add}>Add a grant</Button>}>
      {grants.length === 0 && <p class="padded quiet">It has no grant of its own.</p>}
      <ul class="divided">
        {grants.map((grant, at) => {
          const set = (change: Partial<Grant>): void => edit((next) => (next.grants[at] = { ...grant, ...change }));
          return (
            <li key={at} class="stack tight" aria-label={`Grant ${at + 1}`}>
              <div class="row spread">
                <Chips
                  label="May"
                  value={grant.actions}
                  of={CLAIM_PERMISSIONS}
                  onChange={(actions) => set({ actions })}
                />
                <IconButton
                  label="Remove the grant"
                  icon={Trash2}
                  onClick={() => edit((next) => next.grants.splice(at, 1))}
                />
              </div>
              <ScopeFields scope={grant.when} onChange={(when) => set({ when })} />
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

export function WorkspaceGrants({ role, roles, edit }: RoleProps): JSX.Element {
  const bases = role.inherits.map((key) => givenBy(roles, key));
  const inherited = keysOf(PERMISSIONS).filter((key) =>
    role.without.includes(key) || bases.some((given) => given.has(key))
  );
  return (
    <Card title="In the workspace">
      <Chips
        label="In the workspace"
        value={role.workspace}
        of={WORKSPACE_PERMISSIONS}
        onChange={(workspace) => edit((next) => (next.workspace = workspace))}
      />
      {inherited.length > 0 && (
        <>
          <h3>Inherited. Untick what it is not to have</h3>
          <Chips<string>
            label="Inherited"
            value={inherited.filter((key) => !role.without.includes(key))}
            of={Object.fromEntries(inherited.map((key) => [key, PERMISSIONS[key]]))}
            onChange={(kept) => edit((next) => (next.without = inherited.filter((key) => !kept.includes(key))))}
          />
        </>
      )}
    </Card>
  );
}

/** What the role comes to, with all that it inherits and all that its grants need. */
export function Outcome({ role, roles }: RoleProps): JSX.Element {
  const { may, fields } = compileRole({ roles }, role.key);
  const onClaims = keysOf(CLAIM_PERMISSIONS).flatMap((key) =>
    may[key] ? { key, where: listed(may[key].map(describeScope), "disjunction") } : []
  );
  const elsewhere = keysOf(WORKSPACE_PERMISSIONS).filter((key) => may[key]).map((key) => inSentence(PERMISSIONS[key]));
  return (
    <Card title="What it comes to">
      <ul class="stack tight" aria-live="polite">
        {[...Map.groupBy(onClaims, ({ where }) => where)].map(([where, group]) => (
          <li key={where}>May {listed(group.map(({ key }) => inSentence(PERMISSIONS[key])))}, {where}.</li>
        ))}
        {onClaims.length === 0 && <li>Sees no claim.</li>}
        {elsewhere.length > 0 && <li>May {listed(elsewhere)}.</li>}
        {fields.map((rule, at) => (
          <li key={at}>
            {describeFieldRule(rule)} {rule.role !== role.name && <span class="quiet">From {rule.role}.</span>}
          </li>
        ))}
      </ul>
      {roleWarnings({ roles }, [role]).map((warning) => <Notice key={warning} tone="warn">{warning}</Notice>)}
    </Card>
  );
}
