import type { JSX } from "preact";
import { Card, Pairs } from "../../components/Card.tsx";
import { keysOf } from "../../domain/keys.ts";
import { fillIn, type Fillings, NOTICES, PLACEHOLDERS } from "../../domain/messaging/notices.ts";
import type { Notices } from "../../domain/rulesets/notices.ts";
import { Switch, Words } from "./forms/controls.tsx";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";

export function NoticesEditor({ example, ...form }: Publishing & { saved: Notices; example: Fillings }): JSX.Element {
  return (
    <RulesForm {...form}>
      {({ notices }, edit) => (
        <>
          <details>
            <summary class="quiet">
              These go to the parties who are kept informed, with a link to the portal. What can be filled in
            </summary>
            <Pairs
              of={Object.fromEntries(Object.entries(PLACEHOLDERS).map(([key, meaning]) => [`{${key}}`, meaning]))}
            />
          </details>
          {keysOf(NOTICES).map((key) => {
            const { enabled, subject, body } = notices[key];
            const set = (change: Partial<typeof notices[typeof key]>): void =>
              edit((next) => Object.assign(next.notices[key], change));
            return (
              <Card
                key={key}
                title={NOTICES[key]}
                aside={<Switch on={enabled} onChange={(enabled) => set({ enabled })}>Send it</Switch>}
              >
                <div class="columns">
                  <div class="stack tight">
                    <div class="row">
                      <Words label="Subject" value={subject} onChange={(subject) => set({ subject })} />
                    </div>
                    <textarea
                      aria-label="Text"
                      rows={6}
                      value={body}
                      onInput={({ currentTarget }) => set({ body: currentTarget.value })}
                    />
                  </div>
                  <p class="sample prose">
                    <strong>{fillIn(subject, example)}</strong>
                    {"\n\n"}
                    {fillIn(body, example)}
                  </p>
                </div>
              </Card>
            );
          })}
        </>
      )}
    </RulesForm>
  );
}
