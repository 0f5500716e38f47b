import { button } from "../elements.js";
import { useFileWork } from "../file-work.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { DocumentLanguage } from "../language-choice.js";
import { Fragment, h } from "../react.js";
import { OpenFileButton } from "./scenario-file.js";

/** Gives buttons that each save a file, and what there is to say of that work. */
function useSavers() {
  const { problem, onceAnswered } = useForm();
  const { start, download, isBusy, progress, failure } = useFileWork();
  const disabled = Boolean(problem || isBusy);
  /** @type {(label: string, route: string, className?: string) => React.ReactNode} */
  const saver = (label, route, className = "small-button") =>
    button(label, () => onceAnswered(({ form }) => download(route, { form })), { className, disabled });
  const fault = failure && h("p", { role: "alert", className: "error" }, failure);
  return { saver, start, progress, fault };
}

/**
 * Saves the page as it stands, in one click.
 * @param {{ label: string, format: string, className?: string }} props
 */
export function DocumentButton({ label, format, className = "button" }) {
  const { saver, fault } = useSavers();
  return h(Fragment, null, saver(label, `briefing/${format}`, className), fault);
}

/**
 * The other documents, and the situation's file.
 * @param {{ fileBytes: number, papers: string }} props `papers` links to the papers' setting.
 */
export function OverviewTools({ fileBytes, papers }) {
  const { saver, start, progress, fault } = useSavers();
  const buttons = h(
    "div",
    { className: "overview-tools" },
    saver(_("The brief as a slide"), "briefing/brief-slide", "button"),
    saver(_("Long briefing as PDF"), "briefing/pdf"),
    saver(_("Long briefing as slides"), "briefing/pptx"),
    h(DocumentLanguage),
    saver(_("Save situation"), "scenario"),
    h(OpenFileButton, { label: _("Open situation"), largestBytes: fileBytes, start }),
    h("a", { href: papers }, _("The papers' setting")),
    progress,
    fault,
  );
  return h("section", null, h("h2", null, _("To hand over")), buttons);
}
