import { useSignal } from "@preact/signals";
import { Image, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { FilePicker } from "../../components/FilePicker.tsx";
import { Notice } from "../../components/Notice.tsx";
import { TERMS } from "../../domain/access/terminology.ts";
import { keysOf } from "../../domain/keys.ts";
import type { Branding, Theme } from "../../domain/rulesets/branding.ts";
import { keyFor, Pick, Switch, Words } from "./forms/controls.tsx";
import { type Edit, type Publishing, RulesForm } from "./forms/RulesForm.tsx";

interface Editing {
  draft: Branding;
  edit: Edit<Branding>;
}

const LOGO = { height: 72, width: 288 };
const STARTS = {
  light: { scheme: "light", canvas: "#ffffff", surface: "#ffffff", ink: "#000000" },
  dark: { scheme: "dark", canvas: "#000000", surface: "#0b0b0b", ink: "#ffffff" },
} as const;

/** Any picture that the browser can draw, as a small PNG. That also leaves behind whatever else an SVG held. */
async function asLogo(file: File): Promise<string> {
  const picture = Object.assign(document.createElement("img"), { src: URL.createObjectURL(file) });
  await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
  const scale = Math.min(LOGO.height / picture.height, LOGO.width / picture.width);
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Math.ceil(picture.width * scale),
    height: Math.ceil(picture.height * scale),
  });
  canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}

function Swatch(
  { label, value, onChange }: { label: string; value: string; onChange(value: string): void },
): JSX.Element {
  return (
    <label class="check">
      {label}
      <input type="color" value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
    </label>
  );
}

function Look({ draft: { logo, colour }, edit }: Editing): JSX.Element {
  const unreadable = useSignal(false);
  const choose = ([file]: File[]): void =>
    void (file &&
      asLogo(file).then((logo) => edit((next) => (next.logo = logo))).then(() => false, () => true).then((
        failed,
      ) => (unreadable.value = failed)));
  return (
    <Card title="Logo and colour">
      <div class="row">
        {logo && <img src={logo} alt="Your logo" height={36} />}
        <FilePicker label="Choose a logo" icon={Image} photos onFiles={choose} />
        {logo && <Button look="plain" onClick={() => edit((next) => (next.logo = null))}>Remove it</Button>}
      </div>
      {unreadable.value && (
        <Notice tone="bad">
          That file is not a picture that this browser can show. Try a PNG.
        </Notice>
      )}
      <div class="row">
        <Swatch
          label="Colour"
          value={colour ?? "#0f6b66"}
          onChange={(colour) => edit((next) => (next.colour = colour))}
        />
        {colour && (
          <Button look="plain" onClick={() => edit((next) => (next.colour = null))}>Use the standard one</Button>
        )}
      </div>
      <p class="quiet small">The colour is darkened or lightened as far as it takes for text to be read.</p>
    </Card>
  );
}

function Themes({ draft: { themes }, edit }: Editing): JSX.Element {
  const add = (): void =>
    edit((next) =>
      next.themes.push({ key: keyFor("theme", themes.map(({ key }) => key)), name: "High contrast", ...STARTS.light })
    );
  return (
    <Card title="Themes" aside={<Button compact icon={Plus} onClick={add}>Add a theme</Button>}>
      <p class="quiet">Each person chooses among light, dark and these, under their account.</p>
      {themes.map((theme, at) => {
        const set = (change: Partial<Theme>): void => edit((next) => (next.themes[at] = { ...theme, ...change }));
        return (
          <div key={theme.key} class="row">
            <Words label={`Name of theme ${at + 1}`} value={theme.name} onChange={(name) => set({ name })} />
            <Pick
              label="Based on"
              value={theme.scheme}
              of={{ light: "Light", dark: "Dark" }}
              onChange={(scheme) => set(STARTS[scheme])}
            />
            <Swatch label="Page" value={theme.canvas} onChange={(canvas) => set({ canvas })} />
            <Swatch label="Cards" value={theme.surface} onChange={(surface) => set({ surface })} />
            <Swatch label="Text" value={theme.ink} onChange={(ink) => set({ ink })} />
            <IconButton
              label={`Delete ${theme.name}`}
              icon={Trash2}
              onClick={() => edit((next) => next.themes.splice(at, 1))}
            />
          </div>
        );
      })}
    </Card>
  );
}

export function BrandingEditor(
  { portalUrl, ...form }: Publishing & { saved: Branding; portalUrl: string },
): JSX.Element {
  return (
    <RulesForm {...form}>
      {(draft, edit) => (
        <>
          <Look draft={draft} edit={edit} />
          <Card title="Your own words">
            <p class="quiet">They are used in menus, headings, tabs, buttons and the names of fields.</p>
            {keysOf(TERMS).map((term) => {
              const words = draft.terms[term] ?? { one: term, many: TERMS[term] };
              const set = (change: Partial<typeof words>): void =>
                edit((next) => (next.terms[term] = { ...words, ...change }));
              return (
                <div key={term} class="row">
                  <span class="quiet" style={{ width: "7.5rem" }}>{term}, {TERMS[term]}</span>
                  <Words label={`Your word for ${term}`} value={words.one} onChange={(one) => set({ one })} />
                  <Words label={`Your word for ${TERMS[term]}`} value={words.many} onChange={(many) => set({ many })} />
                </div>
              );
            })}
          </Card>
          <Themes draft={draft} edit={edit} />
          <Card title="Claimant portal">
            <Switch on={draft.portal.open} onChange={(on) => edit((next) => (next.portal.open = on))}>
              Anyone can report a loss, with no account
            </Switch>
            <p class="prose">
              <a href={portalUrl}>{portalUrl}</a>
            </p>
            <div class="row">
              <Words
                label="Welcome"
                value={draft.portal.welcome}
                onChange={(text) => edit((next) => (next.portal.welcome = text))}
              />
            </div>
          </Card>
        </>
      )}
    </RulesForm>
  );
}
