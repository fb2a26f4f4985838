import type { JSX } from "preact";
import { isClaimAction, type Permission, PERMISSIONS } from "../domain/access/actions.ts";
import { UsageRow } from "../domain/access/creep.ts";
import { counted, inSentence } from "../domain/format.ts";
import { keysOf } from "../domain/keys.ts";

function Cell({ cell, most }: { cell: UsageRow["permissions"][Permission]; most: number }): JSX.Element {
  const { held = false, uses = 0, denials = 0 } = cell ?? {};
  const heat = uses > 0 ? `${Math.round(12 + 28 * Math.log1p(uses) / Math.log1p(most))}%` : "0%";
  return (
    <td data-unused={held && uses === 0} style={{ "--heat": heat }}>
      {held || uses > 0 ? uses : <span class="sr-only">Not held</span>}
      {denials > 0 && <small>{denials} refused</small>}
    </td>
  );
}

/** Each permission's use by each role or member. What is held and never used is outlined. */
export function Heatmap({ of, hrefFor }: { of: UsageRow[]; hrefFor?(row: UsageRow): string }): JSX.Element {
  const most = Math.max(1, ...of.flatMap(({ permissions }) => Object.values(permissions).map(({ uses }) => uses)));
  return (
    <div class="heatmap" tabIndex={0} role="group" aria-label="Use of permissions">
      <table>
        <thead>
          <tr>
            <th scope="col">Permission</th>
            {of.map((row) => (
              <th key={row.id} scope="col">
                {hrefFor ? <a href={hrefFor(row)}>{row.name}</a> : row.name}
                <small>{hrefFor ? counted(row.members, "member") : row.role}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {keysOf(PERMISSIONS).map((key) => (
            <tr key={key}>
              <th scope="row">{isClaimAction(key) ? `Claims: ${inSentence(PERMISSIONS[key])}` : PERMISSIONS[key]}</th>
              {of.map(({ id, permissions }) => <Cell key={id} cell={permissions[key]} most={most} />)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
