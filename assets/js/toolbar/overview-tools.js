import { button } from "../elements.js";
import { useFileWork } from "../file-work.js";
import { useForm } from "../form/context.js";
import { _ } from "../language.js";
import { h } from "../react.js";
import { CopyLinkButton } from "./link-notice.js";
import { OpenFileButton } from "./scenario-file.js";

/**
 * The buttons under the recommendation: the briefing in one click, and the situation's link and file.
 * @param {{ fileBytes: number, papers: string }} props `papers` links to the papers' setting.
 */
export function OverviewTools({ fileBytes, papers }) {
  const { problem, onceAnswered } = useForm();
  const { start, download, isBusy, progress, failure } = useFileWork();
  const disabled = Boolean(problem || isBusy);
  /** @type {(label: string, route: string, className?: string) => React.ReactNode} */
  const saver = (label, route, className = "small-button") =>
    button(label, () => onceAnswered(({ form }) => download(route, { form })), { className, disabled });
  return h(
    "div",
    { className: "overview-tools" },
    saver(_("Briefing as PDF"), "briefing/pdf", "button"),
    saver(_("Briefing as slides"), "briefing/pptx", "button"),
    h(CopyLinkButton),
    saver(_("Save situation"), "scenario"),
    h(OpenFileButton, { label: _("Open situation"), largestBytes: fileBytes, start }),
    h("a", { href: papers }, _("The papers' setting")),
    progress,
    h("p", { role: "alert", className: "error" }, failure),
  );
}
