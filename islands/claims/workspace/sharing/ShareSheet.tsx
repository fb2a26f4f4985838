import type { JSX } from "preact";
import { Check, choicesOf, Field } from "../../../../components/Form.tsx";
import type { ShareLink } from "../../../../domain/access/shares.ts";
import { CLAIM_FIELDS, FIELDS } from "../../../../domain/facts/fields.ts";
import { counted, inSentence, listed } from "../../../../domain/format.ts";
import type { ShareTemplate } from "../../../../domain/rulesets/access.ts";
import { api } from "../../../api.ts";
import { SheetForm, type Values } from "../../../shell/forms/SheetForm.tsx";
import type { Desk } from "../desk.ts";
import { useList } from "../use-loaded.ts";

const FILE = "file:";

/** Makes a share link, and says beforehand what its recipient will and will not see. */
export function ShareSheet(
  { desk, onMade, onClose }: { desk: Desk; onMade(link: ShareLink): void; onClose(): void },
): JSX.Element | null {
  const [{ id, evidence }, templates] = [desk.claim.value, useList<ShareTemplate>(desk, "share-templates")];
  if (!templates) return null;

  async function share(values: Values): Promise<void> {
    const { recipient, email, purpose, template, days, mostVisits } = values;
    const evidenceIds = Object.keys(values).filter((name) => name.startsWith(FILE)).map((name) =>
      name.slice(FILE.length)
    );
    const limits = { hours: Number(days) * 24, mostVisits: mostVisits ? Number(mostVisits) : null };
    onMade(
      await api<ShareLink>("POST", `/claims/${id}/shares`, {
        recipient,
        email,
        purpose,
        template,
        evidenceIds,
        ...limits,
      }),
    );
  }

  return (
    <SheetForm
      title="Share outside"
      action="Make the link"
      initial={{ template: templates[0]?.key ?? "", days: "7" }}
      onSubmit={share}
      onClose={onClose}
    >
      {(form) => {
        const { fields = [], days = 1 } = templates.find(({ key }) => key === form.values.template) ?? {};
        const terms = [...[1, 3, 7, 14, 30, 90].filter((count) => count < days), days].map((
          count,
        ) => [count, counted(count, "day")]);
        const labels = (of: typeof fields): string =>
          listed([...new Set(of)].map((field) => inSentence(FIELDS[field].label)));
        return (
          <>
            <div class="columns">
              <Field form={form} name="recipient" label="Recipient" />
              <Field form={form} name="email" label="Their email" type="email" />
            </div>
            <Field form={form} name="purpose" label="Purpose" />
            <Field
              form={form}
              name="template"
              label="Template"
              choices={choicesOf(templates)}
              hint={`Shows ${labels(fields) || "no facts"}.`}
            />
            <div class="columns">
              <Field form={form} name="days" label="Lasts" choices={Object.fromEntries(terms)} />
              <Field
                form={form}
                name="mostVisits"
                label="Visits at most"
                optional
                choices={{ "": "Any number", 1: "1", 3: "3", 10: "10" }}
                placeholder=" "
              />
            </div>
            {evidence.filter(({ pages }) => pages?.length).map(({ id, name, candidates }) => {
              const outside = candidates.map(({ field }) => field).filter((field) =>
                CLAIM_FIELDS.includes(field) && !fields.includes(field)
              );
              return (
                <Check key={id} form={form} name={FILE + id}>
                  <span class="prose">
                    {name}
                    {outside.length > 0 && (
                      <span class="quiet small block">
                        It holds{" "}
                        {labels(outside)}. Only the places where those were read are blacked out, so look at it first.
                      </span>
                    )}
                  </span>
                </Check>
              );
            })}
          </>
        );
      }}
    </SheetForm>
  );
}
