import { useSignal } from "@preact/signals";
import { ChevronLeft, ChevronRight, Download, Eraser, Plus } from "lucide-preact";
import type { JSX } from "preact";
import { Button, IconButton } from "../../../../components/Button.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import { Sheet } from "../../../../components/Sheet.tsx";
import type { EvidenceView } from "../../../../domain/evidence/views.ts";
import { keysOf } from "../../../../domain/keys.ts";
import { Cover, Redaction, type RedactionPlan } from "../../../../domain/privacy/views.ts";
import { MARK_KINDS, type MarkKind } from "../../../../domain/rulesets/regulations.ts";
import { api } from "../../../api.ts";
import { downloadFrom } from "../../../save-file.ts";
import { useAction } from "../../../use-action.ts";
import { type Desk, mayEdit } from "../desk.ts";
import { CoverBoard } from "./CoverBoard.tsx";

interface Props {
  desk: Desk;
  file: EvidenceView;
}

function Plan({ desk, file, redaction, onClose }: Props & { redaction: Redaction; onClose(): void }): JSX.Element {
  const [{ marks, found, fixed }, path, pages] = [redaction, `/evidence/${file.id}`, file.pages ?? []];
  const [plan, page, saving] = [
    useSignal<RedactionPlan>({ kinds: redaction.kinds, boxes: redaction.boxes }),
    useSignal(1),
    useAction(),
  ];
  const [{ kinds, boxes }, size, edits] = [plan.value, pages[page.value - 1], mayEdit(desk.claim.value, "files")];
  const here = (covers: Cover[]): Cover["box"][] =>
    covers.filter((cover) => cover.page === page.value).map(({ box }) => box);
  function draw(drawn: Cover["box"][]): void {
    plan.value = {
      kinds,
      boxes: [
        ...boxes.filter((cover) => cover.page !== page.value),
        ...drawn.map((box) => ({ page: page.value, box })),
      ],
    };
  }
  const toggle = (
    kind: MarkKind,
  ): unknown => (plan.value = {
    boxes,
    kinds: keysOf(MARK_KINDS).filter((one) => kinds.includes(one) !== (one === kind)),
  });
  async function finish(download: boolean): Promise<void> {
    if (edits) await api("PUT", `${path}/redaction`, plan.value);
    if (download) await downloadFrom(`${path}/redacted`);
    onClose();
  }
  const present = keysOf(MARK_KINDS).filter((kind) => found[kind]);
  return (
    <>
      {present.length === 0 && <p class="quiet">No personal data was found in this file.</p>}
      <div class="chips" role="group" aria-label="What to black out">
        {present.map((kind) => (
          <label key={kind}>
            <input
              type="checkbox"
              checked={kinds.includes(kind)}
              disabled={!edits || fixed.includes(kind)}
              onChange={() => toggle(kind)}
            />
            {MARK_KINDS[kind]} ({found[kind]})
          </label>
        ))}
      </div>
      {size && (
        <>
          <div class="row spread">
            {pages.length > 1 && (
              <div class="row">
                <IconButton
                  label="Page before"
                  icon={ChevronLeft}
                  disabled={page.value === 1}
                  onClick={() => page.value--}
                />
                Page {page.value} of {pages.length}
                <IconButton
                  label="Page after"
                  icon={ChevronRight}
                  disabled={page.value === pages.length}
                  onClick={() => page.value++}
                />
              </div>
            )}
            {edits && (
              <Button compact icon={Plus} onClick={() => draw([...here(boxes), [0.4, 0.45, 0.2, 0.1]])}>
                Add a box
              </Button>
            )}
          </div>
          <CoverBoard
            src={`/api/v1${path}/preview?page=${page.value}`}
            size={size}
            found={here(marks.filter(({ type }) => kinds.includes(type)))}
            drawn={here(boxes)}
            onChange={edits ? draw : undefined}
          />
        </>
      )}
      <p class="quiet small">
        {size
          ? "The detector can miss things: look at each page, and drag over what is left. Arrow keys move a box, and with Shift resize it."
          : "The copy is plain text. The detector can miss things, so read it before you pass it on."}{" "}
        The original is not changed.
      </p>
      {saving.error.value && <Notice tone="bad">{saving.error.value.message}</Notice>}
      <div class="row">
        <Button
          look="primary"
          icon={Download}
          disabled={saving.busy.value}
          onClick={() => saving.run(() => finish(true))}
        >
          Download the redacted copy
        </Button>
        {edits && (
          <Button disabled={saving.busy.value} onClick={() => saving.run(() => finish(false))}>
            Save for emails and links
          </Button>
        )}
      </div>
    </>
  );
}

/** Opens the choice of what a file's redacted copy leaves out. */
export function RedactButton({ desk, file }: Props): JSX.Element {
  const [open, redaction, loading] = [useSignal(false), useSignal<Redaction | undefined>(undefined), useAction()];
  const close = (): void => void (open.value = false);
  function begin(): void {
    [open.value, redaction.value] = [true, undefined];
    loading.run(async () => (redaction.value = await api<Redaction>("GET", `/evidence/${file.id}/redaction`)));
  }
  return (
    <>
      <IconButton label="Redact" icon={Eraser} onClick={begin} />
      {open.value && (
        <Sheet title="Redact" onClose={close}>
          {loading.busy.value && <progress aria-label="Looking for personal data" />}
          {loading.error.value && <Notice tone="bad">{loading.error.value.message}</Notice>}
          {redaction.value && <Plan {...{ desk, file }} redaction={redaction.value} onClose={close} />}
        </Sheet>
      )}
    </>
  );
}
